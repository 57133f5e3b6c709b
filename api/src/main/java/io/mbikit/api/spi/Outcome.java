package io.mbikit.api.spi;

/** Why a back end's solve ended. Whether it left a point is told by {@link Workspace#hasPoint}. */
public enum Outcome {
  /** The point is optimal, to within {@link Limits#gap()} and {@link Limits#absoluteGap()}. */
  OPTIMAL,
  /** Proved to have no feasible point. */
  INFEASIBLE,
  /** Proved to be feasible and to have no finite optimum. */
  UNBOUNDED,
  TIME_LIMIT,
  NODE_LIMIT,
  /** A point as good as {@link Limits#target()} was found. */
  TARGET,
  INTERRUPTED,
  /** The back end gave up with no proof, for example for numerical reasons. */
  UNKNOWN
}
