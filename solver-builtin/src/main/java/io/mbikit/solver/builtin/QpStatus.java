package io.mbikit.solver.builtin;

/** How a continuous solve ended. */
enum QpStatus {
  OPTIMAL,
  INFEASIBLE,
  UNBOUNDED,
  /** The optimum is proved to be no better than the cutoff. */
  CUT_OFF,
  /** The time ran out or the caller cancelled. */
  STOPPED,
  /** Rounding errors or the size of the active set prevented any proof. */
  FAILED
}
