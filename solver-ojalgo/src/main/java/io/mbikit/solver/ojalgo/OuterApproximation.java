package io.mbikit.solver.ojalgo;

import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a sum of squares without trusting ojAlgo's QP solvers, which can call a wrong point
 * optimal. Their answer is a guess. A master LP, with tangents in place of the squares, gives a
 * bound, and tangents are added until that meets the best point. After a right guess one LP does.
 */
final class OuterApproximation {
  private static final int MAX_ROUNDS = 100;
  private static final int GUESSING_ROUNDS = 2;

  /** How far out tangents are laid to make the master bounded, before the program counts as not. */
  private static final double MAX_REACH = 1e7;

  private final Program program;
  private final Calls calls;

  /** For each square, the values of its variable at which it has a tangent. */
  private final List<NavigableSet<Double>> tangents = new ArrayList<>();

  private double @Nullable [] best;
  private double value = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;
  private double reach = 1;

  OuterApproximation(Program program, Calls calls) {
    this.program = program;
    this.calls = calls;
    for (int k = 0; k < program.quadraticCount(); k++) {
      tangents.add(new TreeSet<>());
    }
  }

  Relaxed solve() {
    Outcome outcome = search();
    return new Relaxed(outcome, best, Math.min(bound, value));
  }

  private Outcome search() {
    double[] origin = new double[program.variableCount()];
    guess(origin);
    if (best != null && !calls.settings.certify()) {
      bound = value;
      return Outcome.OPTIMAL;
    }
    double[] centre = best == null ? origin : best;
    widen(centre);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Relaxed master = calls.solveLinear(master());
      if (master.outcome == Outcome.UNBOUNDED && reach < MAX_REACH && hasOpenSquare()) {
        reach *= 100;
        widen(centre);
        continue;
      }
      // A feasible point disproves a master that is infeasible, or whose optimum lies above it.
      if ((master.outcome == Outcome.INFEASIBLE && best != null)
          || master.bound - value > slop(1e-5)) {
        return Outcome.UNKNOWN;
      }
      if (master.point == null) {
        return master.outcome;
      }
      bound = Math.max(bound, master.bound);
      boolean refined = keep(Arrays.copyOf(master.point, origin.length));
      if (value - bound > slop(1e-7) && round < GUESSING_ROUNDS) {
        refined |= guess(master.point);
      }
      if (value - bound <= slop(refined ? 1e-7 : 1e-5)) {
        return Outcome.OPTIMAL;
      }
      if (!refined) {
        break;
      }
    }
    return Outcome.UNKNOWN;
  }

  private double slop(double share) {
    return share * (1 + Math.abs(value));
  }

  /** Takes a feasible point, lays tangents at it, and tells whether any of them is new. */
  private boolean keep(double[] x) {
    double objective = program.objective(x);
    if (objective < value) {
      value = objective;
      best = x;
    }
    return touch(x, 0);
  }

  /**
   * Asks the QP solver with each slack fixed at its value in the given point, as it fails on large
   * penalties. At the origin, that solves with soft rows held hard.
   */
  private boolean guess(double[] slacks) {
    int[] uses = new int[program.variableCount()];
    for (int entry = 0; entry < program.entryCount(); entry++) {
      uses[program.column(entry)]++;
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      uses[program.quadraticFirst(k)] += 2;
    }
    double[] lower = Programs.lower(program);
    double[] upper = Programs.upper(program);
    for (int i = 0; i < uses.length && calls.settings.certify(); i++) {
      if (uses[i] == 1 && program.cost(i) > 0 && lower[i] == 0 && Double.isInfinite(upper[i])) {
        lower[i] = Math.max(0, slacks[i]);
        upper[i] = lower[i];
      }
    }
    double[] x = calls.guessQuadratic(Programs.relaxation(program, lower, upper));
    return x != null && keep(x);
  }

  private Program master() {
    Program.Builder master =
        Programs.linearPart(program, Programs.lower(program), Programs.upper(program));
    for (int k = 0; k < tangents.size(); k++) {
      int square = master.addVariable(0, Double.POSITIVE_INFINITY, false);
      master.addCost(square, program.quadraticValue(k));
      for (double at : tangents.get(k)) {
        master.addEntry(program.quadraticFirst(k), 2 * at).addEntry(square, -1);
        master.endRow(Double.NEGATIVE_INFINITY, at * at);
      }
    }
    return master.build();
  }

  private boolean hasOpenSquare() {
    for (int k = 0; k < tangents.size(); k++) {
      int i = program.quadraticFirst(k);
      if (Double.isInfinite(program.upper(i) - program.lower(i))) {
        return true;
      }
    }
    return false;
  }

  private void widen(double[] centre) {
    touch(centre, reach);
    touch(centre, -reach);
  }

  private boolean touch(double[] x, double offset) {
    boolean added = false;
    for (int k = 0; k < tangents.size(); k++) {
      int i = program.quadraticFirst(k);
      double at = Math.max(program.lower(i), Math.min(program.upper(i), x[i] + offset));
      double near = 1e-5 / Math.sqrt(Math.max(1, program.quadraticValue(k)));
      if (Math.abs(at) > near
          && tangents.get(k).subSet(at - near, true, at + near, true).isEmpty()) {
        added |= tangents.get(k).add(at);
      }
    }
    return added;
  }
}
