package io.mbikit.benchmarks.jmh;

import java.util.Arrays;

/**
 * Fixed work that shows how fast the machine is at this moment. Stored runs are compared in units
 * of it, so it must never change, and it calls no library that might.
 */
public final class Yardstick {
  private static final int SIZE = 96;
  private static final int REPEATS = 12;
  private static final int WARM_UP_CALLS = 100;
  private static final double[] MATRIX = new double[SIZE * SIZE];

  private static boolean compiled;

  private Yardstick() {}

  /** Returns the median of three timings of a dozen Cholesky factorisations. */
  public static synchronized double millis() {
    for (int call = 0; !compiled && call < WARM_UP_CALLS; call++) {
      once();
    }
    compiled = true;
    double[] times = {once(), once(), once()};
    Arrays.sort(times);
    return times[1];
  }

  private static double once() {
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
