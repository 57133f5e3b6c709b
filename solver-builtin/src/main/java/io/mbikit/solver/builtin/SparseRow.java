package io.mbikit.solver.builtin;

/** A row Σ value·x ≤ side under construction: a dense array with the list of its places. */
final class SparseRow {
  final double[] value;
  final int[] index;
  int size;
  double side;
  private final boolean[] listed;

  SparseRow(int variables) {
    value = new double[variables];
    index = new int[variables];
    listed = new boolean[variables];
  }

  void add(int variable, double amount) {
    if (!listed[variable]) {
      listed[variable] = true;
      index[size++] = variable;
    }
    value[variable] += amount;
  }

  void clear() {
    for (int k = 0; k < size; k++) {
      value[index[k]] = 0;
      listed[index[k]] = false;
    }
    size = 0;
    side = 0;
  }
}
