package io.mbikit.solver.builtin;

/** A dense array with the list of places that were written since it was cleared. */
final class SparseVector {
  final double[] value;
  final int[] index;
  int size;
  private final boolean[] listed;

  SparseVector(int length) {
    value = new double[length];
    index = new int[length];
    listed = new boolean[length];
  }

  void add(int place, double amount) {
    if (!listed[place]) {
      listed[place] = true;
      index[size++] = place;
    }
    value[place] += amount;
  }

  void addAll(SparseVector other) {
    for (int k = 0; k < other.size; k++) {
      add(other.index[k], other.value[other.index[k]]);
    }
  }

  void scale(double factor) {
    for (int k = 0; k < size; k++) {
      value[index[k]] *= factor;
    }
  }

  double dot(double[] other) {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += value[index[k]] * other[index[k]];
    }
    return sum;
  }

  void clear() {
    for (int k = 0; k < size; k++) {
      value[index[k]] = 0;
      listed[index[k]] = false;
    }
    size = 0;
  }
}
