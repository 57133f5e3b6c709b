package io.mbikit.solver.builtin.internal.linalg;

import io.mbikit.solver.builtin.internal.Numerics;
import java.util.Arrays;

/** Gauss-Jordan elimination of a block's equalities, with each row's largest entry as pivot. */
final class GaussJordan implements EqualityElimination {

  private final int size;

  /** The reduced equalities, each followed by its weights on the original ones. */
  private final double[][] rows;

  /** The variable that each equality determines, or −1 if the earlier ones imply it. */
  private final int[] pivots;

  private final boolean[] determined;
  private int rank;

  GaussJordan(BlockMatrices matrices) {
    size = matrices.size;
    rows = new double[matrices.equalities][size + matrices.equalities];
    pivots = new int[matrices.equalities];
    determined = new boolean[size];
    var largest = new double[matrices.equalities];
    for (int r = 0; r < rows.length; r++) {
      for (int e = matrices.rowStart[r]; e < matrices.rowStart[r + 1]; e++) {
        rows[r][matrices.column[e]] = matrices.coefficient[e];
        largest[r] = Math.max(largest[r], Math.abs(matrices.coefficient[e]));
      }
    }
    for (int r = 0; r < rows.length; r++) {
      rows[r][size + r] = 1;
      eliminate(r, largest);
    }
  }

  private void eliminate(int r, double[] largest) {
    double[] row = rows[r];
    int pivot = -1;
    double best = 0;
    for (int j = 0; j < size; j++) {
      double magnitude = Math.abs(row[j]);
      if (magnitude <= Numerics.RANK * largest[r]
          && (determined[j] || magnitude < Numerics.CANCELLATION * largest[r])) {
        row[j] = 0;
      } else if (magnitude > best) {
        best = magnitude;
        pivot = j;
      }
    }
    if (best <= Numerics.RANK * largest[r]) {
      pivots[r] = -1;
      return;
    }
    pivots[r] = pivot;
    determined[pivot] = true;
    rank++;
    double scale = 1 / row[pivot];
    for (int j = 0; j < row.length; j++) {
      row[j] *= scale;
    }
    row[pivot] = 1;
    for (int other = 0; other < rows.length; other++) {
      if (other != r) {
        Vectors.addMultiple(rows[other], -rows[other][pivot], row);
      }
    }
  }

  @Override
  public void solve(double[] misses, double[] vector) {
    Arrays.fill(vector, 0);
    for (int r = 0; r < rows.length; r++) {
      for (int original = 0; pivots[r] >= 0 && original < rows.length; original++) {
        vector[pivots[r]] += rows[r][size + original] * misses[original];
      }
    }
  }

  @Override
  public void multipliers(double[] gradient, double[] into) {
    Arrays.fill(into, 0, rows.length, 0);
    for (int r = 0; r < rows.length; r++) {
      for (int original = 0; pivots[r] >= 0 && original < rows.length; original++) {
        into[original] += rows[r][size + original] * gradient[pivots[r]];
      }
    }
  }

  @Override
  public boolean isFree(int variable) {
    return !determined[variable];
  }

  @Override
  public double[][] nullSpace() {
    var vectors = new double[size - rank][size];
    int count = 0;
    for (int j = 0; j < size; j++) {
      if (!determined[j]) {
        double[] vector = vectors[count++];
        vector[j] = 1;
        for (int r = 0; r < rows.length; r++) {
          if (pivots[r] >= 0 && Math.abs(rows[r][j]) > Numerics.ROUNDING) {
            vector[pivots[r]] = -rows[r][j];
          }
        }
      }
    }
    return vectors;
  }
}
