package io.mbikit.solver.ojalgo;

import io.mbikit.api.spi.Outcome;
import org.jspecify.annotations.Nullable;

/** The answer to a continuous program. {@link Outcome#UNBOUNDED} may also mean infeasible. */
final class Relaxed {
  final Outcome outcome;
  final double @Nullable [] point;
  final double bound;

  Relaxed(Outcome outcome, double @Nullable [] point, double bound) {
    this.outcome = outcome;
    this.point = point;
    this.bound = bound;
  }

  static Relaxed without(Outcome outcome) {
    return new Relaxed(outcome, null, Double.NEGATIVE_INFINITY);
  }
}
