package io.mbikit.solver.builtin;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;

/** The limits of one solve and the work spent against them. */
final class Budget {
  Limits limits = Limits.none();
  long pivots;
  long nodes;

  void restart(Limits newLimits) {
    limits = newLimits;
    pivots = 0;
    nodes = 0;
  }

  boolean expired() {
    return limits.cancelled() || limits.secondsLeft() <= 0;
  }

  /** Names the limit that made {@link #expired} true. */
  Outcome reason() {
    return limits.secondsLeft() <= 0 && !limits.cancelled()
        ? Outcome.TIME_LIMIT
        : Outcome.INTERRUPTED;
  }
}
