package io.mbikit.core.internal.run;

import io.mbikit.api.Accuracy;
import io.mbikit.api.Problem;
import io.mbikit.api.Progress;
import io.mbikit.api.Result;
import io.mbikit.api.Round;
import io.mbikit.core.internal.decomposition.ObjectiveScale;
import io.mbikit.core.internal.execution.Standing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts rounds and messages, writes the trace and calls the listener. */
public final class RoundLog {
  private final Problem problem;
  private final @Nullable Consumer<Progress> listener;
  private final long startNanos = System.nanoTime();
  private final List<Round> trace = new ArrayList<>();
  private int rounds;
  private long messages;
  private long bytes;

  public RoundLog(Problem problem, RunOptions options) {
    this.problem = problem;
    listener = options.listener;
  }

  void count(long moreMessages, long numbers) {
    messages += moreMessages;
    bytes += Double.BYTES * numbers;
  }

  public void endRound() {
    rounds++;
  }

  /** Adds a line. {@code best} and {@code bound} are costs, and are infinite if unknown. */
  public void record(
      String phase,
      Standing present,
      double best,
      double bound,
      BitSet moved,
      Supplier<Optional<double[]>> point) {
    var round =
        new Round(
            rounds,
            phase,
            Duration.ofNanos(System.nanoTime() - startNanos),
            objective(present.cost()),
            objective(best),
            objective(bound),
            present.coupling(),
            present.local(),
            messages,
            bytes);
    trace.add(round);
    if (listener != null) {
      listener.accept(new RoundProgress(round, moved, point));
    }
  }

  /** Returns a cost as an objective in the problem's own sense, or NaN if it is not finite. */
  public double objective(double cost) {
    return Double.isFinite(cost)
        ? problem.sense().orient(cost + problem.program().constant())
        : Double.NaN;
  }

  /** Returns the gap between a cost and a bound as the result gives it, or NaN if there is none. */
  double gap(double cost, double bound) {
    return Accuracy.gap(problem, objective(cost), objective(Math.min(bound, cost)));
  }

  /** Tells whether a bound proves a cost optimal, whatever the objective's constant. */
  boolean proves(double cost, double bound, ObjectiveScale scale) {
    return scale.closes(cost, bound) && gap(cost, bound) <= Accuracy.OPTIMAL_GAP;
  }

  int rounds() {
    return rounds;
  }

  public void addTo(Result.Builder result) {
    result.rounds(rounds).trace(trace);
    if (messages > 0) {
      result.count("agentMessages", messages).count("agentBytes", bytes);
    }
  }
}
