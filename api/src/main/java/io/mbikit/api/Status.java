package io.mbikit.api;

import java.util.Locale;

/** What is known about a result's point. {@link #toString()} gives the name used in output. */
public enum Status {
  /** Feasible, and proved optimal. */
  OPTIMAL,
  /** Feasible, and no agent can improve alone. */
  BLOCK_OPTIMAL,
  /** Feasible; nothing more is known. */
  FEASIBLE,
  /** No feasible point was found, although one may exist. */
  NO_FEASIBLE_POINT,
  /** Proved to have no feasible point. */
  INFEASIBLE,
  /** Proved to have feasible points of arbitrarily good objective. */
  UNBOUNDED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
