package io.mbikit.solver.builtin.internal.linalg;

import java.util.Arrays;

/** Loops over whole arrays, in the shapes that the JIT compiler vectorises. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length, 0);
  }

  /** Returns Σ a[j]·b[j + offset] over a range, in four sums that need not wait on each other. */
  public static double dot(double[] a, double[] b, int from, int to, int offset) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = from;
    for (; j < to - 3; j += 4) {
      s0 += a[j] * b[j + offset];
      s1 += a[j + 1] * b[j + offset + 1];
      s2 += a[j + 2] * b[j + offset + 2];
      s3 += a[j + 3] * b[j + offset + 3];
    }
    for (; j < to; j++) {
      s0 += a[j] * b[j + offset];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the product of a sparse vector, given by its first values and places, with another. */
  public static double dot(double[] values, int[] places, int count, double[] dense) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += values[k] * dense[places[k]];
    }
    return sum;
  }

  public static void addMultiple(double[] into, double factor, double[] vector) {
    if (factor != 0) {
      for (int j = 0; j < vector.length; j++) {
        into[j] += factor * vector[j];
      }
    }
  }

  /** Adds a multiple of a vector within a range. */
  public static void addMultiple(double[] into, double factor, double[] vector, int from, int to) {
    for (int j = from; j < to; j++) {
      into[j] += factor * vector[j];
    }
  }

  /** Adds weights[k]·vector to the first entries of each targets[k] below the count. */
  public static void addOuterProduct(
      double[][] targets, double[] weights, int count, double[] vector, int length) {
    int k = 0;
    for (; k < count - 3; k += 4) {
      addToFour(targets, weights, k, vector, length);
    }
    for (; k < count; k++) {
      addMultiple(targets[k], weights[k], vector, 0, length);
    }
  }

  private static void addToFour(
      double[][] targets, double[] weights, int k, double[] vector, int length) {
    double[] a = targets[k];
    double[] b = targets[k + 1];
    double[] c = targets[k + 2];
    double[] d = targets[k + 3];
    double wa = weights[k];
    double wb = weights[k + 1];
    double wc = weights[k + 2];
    double wd = weights[k + 3];
    for (int j = 0; j < length; j++) {
      double value = vector[j];
      a[j] += wa * value;
      b[j] += wb * value;
      c[j] += wc * value;
      d[j] += wd * value;
    }
  }

  /** Writes a multiple of a vector's first entries. */
  public static void setMultiple(double[] into, double factor, double[] vector, int length) {
    for (int j = 0; j < length; j++) {
      into[j] = factor * vector[j];
    }
  }

  /** Writes the first entries of Σ weights[k]·vectors[k] over k below the count, four at a pass. */
  public static void combine(
      double[] into, double[][] vectors, double[] weights, int count, int length) {
    if (count == 0) {
      Arrays.fill(into, 0, length, 0);
      return;
    }
    setMultiple(into, weights[0], vectors[0], length);
    addCombination(into, vectors, weights, 1, count, length);
  }

  /** Adds the first entries of Σ weights[k]·vectors[k] over k in a range. */
  public static void addCombination(
      double[] into, double[][] vectors, double[] weights, int from, int to, int length) {
    int k = from;
    for (; k < to - 3; k += 4) {
      addFour(into, vectors, weights, k, length);
    }
    for (; k < to; k++) {
      addMultiple(into, weights[k], vectors[k], 0, length);
    }
  }

  private static void addFour(
      double[] into, double[][] vectors, double[] weights, int k, int length) {
    double[] a = vectors[k];
    double[] b = vectors[k + 1];
    double[] c = vectors[k + 2];
    double[] d = vectors[k + 3];
    double wa = weights[k];
    double wb = weights[k + 1];
    double wc = weights[k + 2];
    double wd = weights[k + 3];
    for (int j = 0; j < length; j++) {
      into[j] += (wa * a[j] + wb * b[j]) + (wc * c[j] + wd * d[j]);
    }
  }

  public static void scale(double[] vector, double factor) {
    for (int j = 0; j < vector.length; j++) {
      vector[j] *= factor;
    }
  }

  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
