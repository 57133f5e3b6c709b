package io.mbikit.api;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The state of a run after a round. It is valid only during the listener's call. */
public interface Progress {
  /** Returns the number of finished rounds. */
  int round();

  /** Returns a word for what the round did, such as {@code single} or {@code group}. */
  String phase();

  Duration elapsed();

  /** Returns the best feasible objective so far, in the problem's own sense. */
  OptionalDouble objective();

  /** Returns the best bound so far, in the problem's own sense. */
  OptionalDouble bound();

  /** Returns the indices of the agents that changed their values in this round. */
  List<Integer> moved();

  /** Returns a copy of the current point, which need not be feasible or the best so far. */
  Optional<double[]> point();
}
