package io.mbikit.benchmarks.jmh;

/**
 * Fixed work that shows how fast the machine is at this moment. Stored runs are compared in units
 * of it, so it must never change, and it calls no library that might.
 */
public final class Yardstick {
  private static final int SIZE = 96;
  private static final int REPEATS = 12;
  private static final double[] MATRIX = new double[SIZE * SIZE];

  static {
    for (int i = 0; i < 10; i++) {
      millis();
    }
  }

  private Yardstick() {}

  /** Times a dozen Cholesky factorisations, which take a few milliseconds. */
  public static synchronized double millis() {
    long before = System.nanoTime();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      for (int row = 0; row < SIZE; row++) {
        factorise(row);
      }
    }
    return (System.nanoTime() - before) / 1e6;
  }

  private static void factorise(int row) {
    for (int column = 0; column <= row; column++) {
      double rest = row == column ? SIZE : 1.0 / (1 + row - column);
      for (int k = 0; k < column; k++) {
        rest -= MATRIX[row * SIZE + k] * MATRIX[column * SIZE + k];
      }
      MATRIX[row * SIZE + column] =
          row == column ? Math.sqrt(rest) : rest / MATRIX[column * SIZE + column];
    }
  }
}
