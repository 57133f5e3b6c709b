package io.mbikit.benchmarks.results;

import io.mbikit.api.Result;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a problem's optimum, in the problem's own sense.
 *
 * @param best the best known objective, or null
 * @param bound a value that the optimum is proved not to beat, or null
 */
public record Reference(
    String problem,
    String fingerprint,
    boolean maximize,
    @Nullable Double best,
    @Nullable Double bound) {

  /** The relative amount by which solvers' tolerances may let a point pass a bound. */
  private static final double SLACK = 1e-4;

  /** Adds what a solve found. */
  public Reference with(Result result) {
    Double better = best;
    if (result.feasible() && (best == null || worseBy(result.objective(), best) < 0)) {
      better = result.objective();
    }
    return new Reference(problem, fingerprint, maximize, better, bound).withBound(result.bound());
  }

  /** Adds a bound, if it is tighter. */
  public Reference withBound(OptionalDouble proved) {
    boolean tighter =
        proved.isPresent() && (bound == null || worseBy(proved.getAsDouble(), bound) > 0);
    return tighter
        ? new Reference(problem, fingerprint, maximize, best, proved.getAsDouble())
        : this;
  }

  /**
   * Returns (objective − best) / |best|, which is negative for a point that beats the best known.
   * Without a best point, the bound stands in for it. Without either, returns NaN.
   */
  public double gap(double objective) {
    Double base = best != null ? best : bound;
    return base == null ? Double.NaN : worseBy(objective, base);
  }

  /** Returns by what fraction the optimum may still be better than the best known. */
  public double doubt() {
    return best == null || bound == null
        ? Double.POSITIVE_INFINITY
        : Math.max(0, -worseBy(bound, best));
  }

  /** Tells whether a result and this reference cannot both be right. */
  public boolean contradicts(Result result) {
    return (bound != null && result.feasible() && beats(result.objective(), bound))
        || (best != null
            && result.bound().isPresent()
            && beats(best, result.bound().getAsDouble()));
  }

  private boolean beats(double point, double claimedBound) {
    return (maximize ? point - claimedBound : claimedBound - point)
        > SLACK * Math.max(1, Math.abs(point));
  }

  private double worseBy(double value, double base) {
    return (maximize ? base - value : value - base) / Math.max(Math.abs(base), 1e-6);
  }
}
