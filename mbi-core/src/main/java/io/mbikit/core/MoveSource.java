package io.mbikit.core;

import java.util.List;

/** Brings knowledge of a domain to MBI as moves to try. */
@FunctionalInterface
public interface MoveSource {
  /**
   * Returns moves to try from a feasible point at which no agent can improve alone. Those that keep
   * it feasible and improve it are taken, and the source is asked again until none does.
   */
  List<Move> moves(SearchContext context, double[] point);
}
