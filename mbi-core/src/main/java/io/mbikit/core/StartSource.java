package io.mbikit.core;

import java.util.List;

/** Brings knowledge of a domain to MBI as points to start from. */
@FunctionalInterface
public interface StartSource {
  /**
   * Returns any number of points. They need not be feasible: each is checked, and the search goes
   * on from the best.
   */
  List<double[]> starts(SearchContext context);
}
