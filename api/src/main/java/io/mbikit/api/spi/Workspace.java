package io.mbikit.api.spi;

/**
 * One program loaded in a back end, to be changed and solved again from its last state. One thread
 * uses it at a time, though not always the same one.
 */
public interface Workspace extends AutoCloseable {
  /**
   * Changes a row's sides. An equality stays an equality, and any other row does not become one.
   */
  void setRowBounds(int row, double lower, double upper);

  /** Changes a variable's bounds, to a range within those of the program that was opened. */
  void setBounds(int variable, double lower, double upper);

  /** Changes a variable's linear cost. */
  void setCost(int variable, double cost);

  /** Offers a point for the next solve only. It may be infeasible, and it may be ignored. */
  void setStart(double[] point);

  /** Drops what earlier solves left behind, so that the next answer depends on the data alone. */
  void forget();

  Outcome solve(Limits limits);

  /** Tells whether the last solve left a point that meets the bounds, integrality and hard rows. */
  boolean hasPoint();

  /** Copies that point into the first places of the array. */
  void point(double[] into);

  /** Returns the objective at that point, with the constant and the price of broken soft rows. */
  double objective();

  /** Returns a proved lower bound from the last solve, or negative infinity. */
  double bound();

  /**
   * Copies the rate at which the optimum changes with each row's binding side: at most 0 for an
   * upper side, at least 0 for a lower side.
   *
   * @return false if the last solve gave none; see {@link Feature#DUALS}
   */
  default boolean duals(double[] into) {
    return false;
  }

  /** Returns the pivots or iterations of the last solve, or 0 if unknown. */
  default long pivots() {
    return 0;
  }

  /** Returns the branch-and-bound nodes of the last solve, or 0 if unknown. */
  default long nodes() {
    return 0;
  }

  @Override
  void close();
}
