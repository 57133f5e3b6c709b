package io.mbikit.solver.builtin.internal.linalg;

/** Dense factors L·D·L' of a small matrix that gains a last row or loses any. */
public final class DenseLdl {
  public int size;

  /** Row r of L has r entries. Rows are made as they are needed. */
  private final double[][] rows;

  private final double[] diagonal;
  private final double[] work;

  public DenseLdl(int limit) {
    rows = new double[limit][];
    diagonal = new double[limit];
    work = new double[limit];
  }

  public boolean isFull() {
    return size == diagonal.length;
  }

  /** Overwrites v with D⁻¹L⁻¹v, and returns v'(LDL')⁻¹v. */
  public double forward(double[] v) {
    double square = 0;
    for (int r = 0; r < size; r++) {
      double[] row = rows[r];
      double sum = v[r];
      for (int c = 0; c < r; c++) {
        sum -= row[c] * work[c];
      }
      work[r] = sum;
      v[r] = sum / diagonal[r];
      square += sum * v[r];
    }
    return square;
  }

  /** Overwrites v with L'⁻¹v. */
  public void backward(double[] v) {
    for (int r = size - 1; r > 0; r--) {
      double[] row = rows[r];
      double value = v[r];
      for (int c = 0; c < r; c++) {
        v[c] -= row[c] * value;
      }
    }
  }

  /** Adds a row, given what {@link #forward} made of its entries, and its pivot. */
  public void append(double[] reduced, double pivot) {
    if (rows[size] == null) {
      rows[size] = new double[diagonal.length];
    }
    System.arraycopy(reduced, 0, rows[size], 0, size);
    diagonal[size++] = pivot;
  }

  /** Takes a row out, by a rank-one update of those after it. */
  public void remove(int at) {
    double weight = diagonal[at];
    double[] spare = rows[at];
    size--;
    for (int r = at; r < size; r++) {
      double[] row = rows[r + 1];
      work[r] = row[at];
      for (int c = at; c < r; c++) {
        row[c] = row[c + 1];
      }
      rows[r] = row;
      diagonal[r] = diagonal[r + 1];
    }
    rows[size] = spare;
    for (int c = at; c < size; c++) {
      double pivot = work[c];
      double raised = diagonal[c] + weight * pivot * pivot;
      double gain = weight * pivot / raised;
      weight *= diagonal[c] / raised;
      diagonal[c] = raised;
      for (int r = c + 1; r < size; r++) {
        work[r] -= pivot * rows[r][c];
        rows[r][c] += gain * work[r];
      }
    }
  }
}
