package io.mbikit.api;

/** Whether an objective is to be made small or large. */
public enum Sense {
  MINIMIZE,
  MAXIMIZE;

  /**
   * Converts between a value in this sense and the value that is minimised, in either direction.
   */
  public double orient(double value) {
    return this == MINIMIZE ? value : 0.0 - value;
  }
}
