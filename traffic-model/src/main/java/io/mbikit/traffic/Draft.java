package io.mbikit.traffic;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * A node of the search: every lane planned as well as the choices so far allow, though lanes may
 * still be in conflict. It does not change once the search holds it.
 */
final class Draft {
  /** By lane, its green steps and the range that they must stay in from here on. */
  final int[] greens;

  final int[] fewest;
  final int[] most;

  /** By automated vehicle. */
  final Demand[] demands;

  final Drive[] drives;

  double cost;

  Draft(int[] greens, int[] fewest, int[] most, Demand[] demands, Drive[] drives) {
    this.greens = greens.clone();
    this.fewest = fewest.clone();
    this.most = most.clone();
    this.demands = demands.clone();
    this.drives = drives.clone();
  }

  /** Returns a value that is equal for drafts that settled their lights alike, in any order. */
  Object key() {
    return List.of(
        IntBuffer.wrap(greens),
        IntBuffer.wrap(fewest),
        IntBuffer.wrap(most),
        Arrays.asList(demands));
  }

  Draft copy() {
    return new Draft(greens, fewest, most, demands, drives);
  }
}
