package io.mbikit.solver.builtin;

import java.util.Arrays;

/**
 * All that a block's factorisation depends on: its Hessian and the coefficients of its equalities,
 * as (row, column, value) terms. Rows below {@link #size} are the Hessian's upper triangle, and the
 * later ones are equalities.
 */
final class BlockShape {
  final int size;
  final int equalities;
  final int[] places;
  final double[] values;
  private int terms;
  private int hash;

  BlockShape(int size, int equalities, int termCount) {
    this.size = size;
    this.equalities = equalities;
    places = new int[2 * termCount];
    values = new double[termCount];
  }

  void add(int row, int column, double value) {
    places[2 * terms] = row;
    places[2 * terms + 1] = column;
    values[terms++] = value;
    hash = 31 * hash + Double.hashCode(value) + 1021 * row + column;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof BlockShape shape
        && size == shape.size
        && equalities == shape.equalities
        && Arrays.equals(places, shape.places)
        && Arrays.equals(values, shape.values);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
