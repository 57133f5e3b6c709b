package io.mbikit.solver.builtin;

/** What a solve leaves behind. */
final class Answer {
  final double[] point;

  /** Infinite while there is no point. */
  double objective = Model.INFINITY;

  double bound = -Model.INFINITY;

  Answer(int variables) {
    point = new double[variables];
  }

  void clear() {
    objective = Model.INFINITY;
    bound = -Model.INFINITY;
  }

  boolean hasPoint() {
    return objective < Model.INFINITY;
  }
}
