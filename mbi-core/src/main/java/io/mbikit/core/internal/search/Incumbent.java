package io.mbikit.core.internal.search;

import org.jspecify.annotations.Nullable;

/** The best feasible point so far or, until there is one, the nearest miss. */
final class Incumbent {
  private double @Nullable [] point;
  private double objective = Double.POSITIVE_INFINITY;
  private double violation = Double.POSITIVE_INFINITY;
  private boolean localRowsHold;
  private boolean blockOptimal;

  /** Keeps the board's point if it is better. */
  void offer(Board board) {
    double boardViolation = board.feasible() ? 0 : board.violation();
    // A miss that leaves only coupling rows broken says more: it shows which agents conflict.
    boolean promoted = board.localRowsHold() && !localRowsHold;
    boolean demoted = localRowsHold && !board.localRowsHold();
    if (demoted || (boardViolation > violation && !promoted)) {
      return;
    }
    double boardObjective = board.objective();
    if (point == null || promoted || boardViolation < violation || boardObjective < objective) {
      point = board.point().clone();
      objective = boardObjective;
      violation = boardViolation;
      localRowsHold = board.localRowsHold();
      blockOptimal = false;
    }
  }

  /** Notes that no agent can improve alone at the board's point. */
  void certify(Board board) {
    if (board.feasible() && board.objective() <= objective) {
      point = board.point().clone();
      blockOptimal = true;
    }
  }

  double @Nullable [] point() {
    return point;
  }

  boolean feasible() {
    return violation == 0;
  }

  boolean blockOptimal() {
    return blockOptimal;
  }

  /** Returns the minimised objective, which is infinite unless the point is feasible. */
  double objective() {
    return feasible() ? objective : Double.POSITIVE_INFINITY;
  }
}
