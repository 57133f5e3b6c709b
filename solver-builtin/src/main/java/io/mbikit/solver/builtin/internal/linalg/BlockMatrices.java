package io.mbikit.solver.builtin.internal.linalg;

import io.mbikit.solver.builtin.internal.SparseModel;
import java.util.Arrays;

/** All that a block's factorisation depends on: its Hessian and its equalities. */
public final class BlockMatrices {
  public final int size;
  public final int equalities;
  public final double[] diagonal;

  /** The rest of the Hessian's upper triangle. */
  final int[] productFirst;

  final int[] productSecond;
  final double[] productValue;

  /** The equalities in compressed sparse rows. */
  final int[] rowStart;

  final int[] column;
  final double[] coefficient;

  private int products;
  private int rows;

  public BlockMatrices(int size, int productCount, int equalities, int entryCount) {
    this.size = size;
    this.equalities = equalities;
    diagonal = new double[size];
    productFirst = new int[productCount];
    productSecond = new int[productCount];
    productValue = new double[productCount];
    rowStart = new int[equalities + 1];
    column = new int[entryCount];
    coefficient = new double[entryCount];
  }

  private BlockMatrices(BlockMatrices original, double[] diagonal) {
    size = original.size;
    equalities = original.equalities;
    this.diagonal = diagonal;
    productFirst = original.productFirst;
    productSecond = original.productSecond;
    productValue = original.productValue;
    rowStart = original.rowStart;
    column = original.column;
    coefficient = original.coefficient;
  }

  public BlockMatrices withDiagonal(double[] newDiagonal) {
    return new BlockMatrices(this, newDiagonal);
  }

  public void addProduct(int first, int second, double value) {
    productFirst[products] = first;
    productSecond[products] = second;
    productValue[products++] = value;
  }

  /** Copies a model's row, with each variable at its place in the block. Returns its number. */
  public int addEquality(SparseModel model, int row, int[] place) {
    int count = rowStart[rows];
    for (int e = model.rowStart[row], end = model.rowStart[row + 1]; e < end; e++) {
      column[count] = place[model.column[e]];
      coefficient[count++] = model.coefficient[e];
    }
    rowStart[rows + 1] = count;
    return rows++;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof BlockMatrices shape
        && Arrays.equals(diagonal, shape.diagonal)
        && Arrays.equals(productFirst, shape.productFirst)
        && Arrays.equals(productSecond, shape.productSecond)
        && Arrays.equals(productValue, shape.productValue)
        && Arrays.equals(rowStart, shape.rowStart)
        && Arrays.equals(column, shape.column)
        && Arrays.equals(coefficient, shape.coefficient);
  }

  @Override
  public int hashCode() {
    int hessian = 31 * Arrays.hashCode(diagonal) + Arrays.hashCode(productValue);
    return 31 * (31 * hessian + Arrays.hashCode(coefficient)) + Arrays.hashCode(column);
  }
}
