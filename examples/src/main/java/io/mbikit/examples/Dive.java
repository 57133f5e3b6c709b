package io.mbikit.examples;

import io.mbikit.api.spi.Answer;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One search of {@link DivingSolver}. */
final class Dive {
  private static final double TOLERANCE = 1e-9;

  @SuppressWarnings("ArrayRecordComponent") // Boxes are never compared.
  private record Box(double[] lower, double[] upper) {}

  private final Program program;
  private final Workspace relaxation;
  private final Limits limits;
  private final Deque<Box> open = new ArrayDeque<>();
  private double @Nullable [] best;
  private double lowestPruned = Double.POSITIVE_INFINITY;
  private long nodes;

  Dive(Program program, Workspace relaxation, Limits limits, double @Nullable [] start) {
    this.program = program;
    this.relaxation = relaxation;
    this.limits = limits;
    best = start;
    open.push(
        new Box(
            IntStream.range(0, program.variableCount()).mapToDouble(program::lower).toArray(),
            IntStream.range(0, program.variableCount()).mapToDouble(program::upper).toArray()));
  }

  Answer run() {
    Limits exact = limits.withGap(0).withAbsoluteGap(0).withTarget(Double.NEGATIVE_INFINITY);
    while (!open.isEmpty()) {
      if (limits.cancelled() || limits.secondsLeft() <= 0) {
        return answer(limits.cancelled() ? Outcome.INTERRUPTED : Outcome.TIME_LIMIT);
      }
      if (best != null && program.objective(best) <= limits.target()) {
        return answer(Outcome.TARGET);
      }
      if (nodes++ >= limits.nodes()) {
        return answer(Outcome.NODE_LIMIT);
      }
      Box box = open.pop();
      for (int i = 0; i < program.variableCount(); i++) {
        relaxation.setBounds(i, box.lower()[i], box.upper()[i]);
      }
      Outcome outcome = relaxation.solve(exact);
      if (outcome != Outcome.OPTIMAL && outcome != Outcome.INFEASIBLE) {
        return answer(outcome);
      }
      if (outcome == Outcome.OPTIMAL && relaxation.objective() < cutoff()) {
        branch(box);
      } else if (outcome == Outcome.OPTIMAL) {
        lowestPruned = Math.min(lowestPruned, relaxation.objective());
      }
    }
    return best == null
        ? answer(Outcome.INFEASIBLE)
        : answer(Outcome.OPTIMAL).withBound(Math.min(lowestPruned, program.objective(best)));
  }

  /** Returns the value that a box must beat to be worth more than the gap that is allowed. */
  private double cutoff() {
    if (best == null) {
      return Double.POSITIVE_INFINITY;
    }
    double value = program.objective(best);
    return value - Math.max(limits.absoluteGap(), limits.gap() * Math.abs(value)) - TOLERANCE;
  }

  /** Splits on the first fractional variable, and visits its nearer side first. */
  private void branch(Box box) {
    double[] x = new double[program.variableCount()];
    relaxation.point(x);
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.max(box.lower()[i], Math.min(box.upper()[i], x[i]));
      if (program.isInteger(i) && Math.abs(x[i] - Math.rint(x[i])) > TOLERANCE) {
        var down = new Box(box.lower(), box.upper().clone());
        var up = new Box(box.lower().clone(), box.upper());
        down.upper()[i] = Math.floor(x[i]);
        up.lower()[i] = Math.ceil(x[i]);
        boolean upFirst = Math.rint(x[i]) > x[i];
        open.push(upFirst ? down : up);
        open.push(upFirst ? up : down);
        return;
      }
    }
    best = x;
  }

  private Answer answer(Outcome outcome) {
    return Answer.of(outcome).withPoint(best).withWork(0, nodes);
  }
}
