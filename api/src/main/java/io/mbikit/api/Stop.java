package io.mbikit.api;

import java.util.Locale;

/** Why a run ended. {@link #toString()} gives the name used in output. */
public enum Stop {
  CONVERGED,
  TIME_LIMIT,
  ROUND_LIMIT,
  GAP,
  INTERRUPTED,
  WORKER_LOST;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
