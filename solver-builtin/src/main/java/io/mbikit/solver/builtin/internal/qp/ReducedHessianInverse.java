package io.mbikit.solver.builtin.internal.qp;

import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.linalg.NullSpaceFactor;
import io.mbikit.solver.builtin.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * H⁻¹ on the null space of the eliminated equalities: Z(Z'HZ)⁻¹Z' for a basis Z of it. The matrix
 * is block diagonal, and a variable in no block is <em>separable</em>.
 */
final class ReducedHessianInverse {
  /** Columns of a block are summed if there are fewer than this many for each two basis vectors. */
  private static final int COLUMNS_OVER_BASIS = 3;

  final HessianBlock[] blocks;

  /** Each variable's block, or −1 if it is separable. */
  final int[] blockOf;

  final int[] separable;

  /** The dimension of the null space. */
  final int dimension;

  /** The diagonal of H⁻¹. */
  final double[] diagonal;

  /** The proximal weight that each variable adds to the Hessian's diagonal. */
  final double[] ridge;

  private final SparseModel model;

  /** Each block variable's place in its block. */
  private final int[] place;

  /** The gathered entries of a vector: for each block, their places and values. */
  private final int[][] places;

  private final double[][] values;
  private final int[] counts;
  private final int[] gathered;
  private int gatheredCount;

  private final double[][] sums;
  private final double[] weights;
  private final double[][] vectors;

  ReducedHessianInverse(SparseModel model, boolean[] keptSeparable, boolean share) {
    this.model = model;
    int n = model.variables;
    blocks = HessianBlock.find(model, keptSeparable, share);
    blockOf = new int[n];
    diagonal = new double[n];
    ridge = new double[n];
    place = new int[blocks.length == 0 ? 0 : n];
    places = new int[blocks.length][];
    values = new double[blocks.length][];
    sums = new double[blocks.length][];
    counts = new int[blocks.length];
    gathered = new int[blocks.length];
    Arrays.fill(blockOf, -1);
    int longest = 0;
    int inBlocks = 0;
    int freeInBlocks = 0;
    for (int b = 0; b < blocks.length; b++) {
      blocks[b] = DiagonalShift.apply(model, blocks[b], share);
      int[] members = blocks[b].members();
      NullSpaceFactor factor = blocks[b].factor();
      places[b] = new int[members.length];
      values[b] = new double[members.length];
      sums[b] = new double[members.length];
      longest = Math.max(longest, Math.max(members.length, blocks[b].equalities().length));
      inBlocks += members.length;
      freeInBlocks += factor.basis.length;
      for (int k = 0; k < members.length; k++) {
        blockOf[members[k]] = b;
        place[members[k]] = k;
        diagonal[members[k]] = factor.diagonal[k];
        ridge[members[k]] = factor.ridge[k];
      }
    }
    weights = new double[longest];
    vectors = new double[longest][];
    separable = new int[n - inBlocks];
    dimension = separable.length + freeInBlocks;
    for (int j = 0, count = 0; count < separable.length; j++) {
      if (blockOf[j] < 0) {
        separable[count++] = j;
      }
    }
  }

  /** Sets the ridge of a separable variable. */
  void setRidge(int variable, double weight) {
    ridge[variable] = weight;
    diagonal[variable] = 1 / (2 * model.square[variable] + weight);
  }

  /** Notes a block variable's entry of the vector that {@link #applyToGathered} multiplies. */
  void gather(int variable, double value) {
    int b = blockOf[variable];
    int count = counts[b]++;
    if (count == 0) {
      gathered[gatheredCount++] = b;
    }
    places[b][count] = place[variable];
    values[b][count] = value;
  }

  boolean hasGathered() {
    return gatheredCount > 0;
  }

  /** Returns the members of the block that {@link #applyToGathered} takes next. */
  int[] nextGathered() {
    return blocks[gathered[gatheredCount - 1]].members();
  }

  /**
   * Writes H⁻¹v for one block's gathered entries v, and returns v'H⁻¹v.
   *
   * @param fromCosts whether v stems from costs, which lie on variables whose columns of H⁻¹ no
   *     constraint may ever need
   */
  double applyToGathered(double[] into, boolean fromCosts) {
    int b = gathered[--gatheredCount];
    int count = counts[b];
    counts[b] = 0;
    NullSpaceFactor factor = blocks[b].factor();
    int[] at = places[b];
    double[] entries = values[b];
    double[] sum = sums[b];
    if (2 * count > (fromCosts ? 1 : COLUMNS_OVER_BASIS) * factor.basis.length) {
      for (int k = 0; k < factor.basis.length; k++) {
        weights[k] = Vectors.dot(entries, at, count, factor.basis[k]);
      }
      Vectors.combine(sum, factor.basis, weights, factor.basis.length, sum.length);
    } else {
      for (int k = 0; k < count; k++) {
        vectors[k] = factor.column(at[k]);
      }
      Vectors.combine(sum, vectors, entries, count, sum.length);
    }
    scatter(b, into);
    double product = 0;
    for (int k = 0; k < count; k++) {
      product += entries[k] * sum[at[k]];
    }
    return product;
  }

  /** Writes H⁻¹v into the first entries of an array that holds zeros there. */
  void times(double[] v, double[] into, boolean fromCosts) {
    for (int j = 0; j < v.length; j++) {
      if (blockOf[j] < 0) {
        into[j] = diagonal[j] * v[j];
      } else if (v[j] != 0) {
        gather(j, v[j]);
      }
    }
    while (hasGathered()) {
      applyToGathered(into, fromCosts);
    }
  }

  /** Returns a'Da for a row a and the diagonal D of H⁻¹. */
  double diagonalSquaredNorm(int row) {
    double sum = 0;
    for (int e = model.rowStart[row], end = model.rowStart[row + 1]; e < end; e++) {
      sum += model.coefficient[e] * model.coefficient[e] * diagonal[model.column[e]];
    }
    return sum;
  }

  private void scatter(int b, double[] into) {
    int[] members = blocks[b].members();
    if (members[members.length - 1] - members[0] == members.length - 1) {
      System.arraycopy(sums[b], 0, into, members[0], members.length);
    } else {
      for (int k = 0; k < members.length; k++) {
        into[members[k]] = sums[b][k];
      }
    }
  }

  /** Writes the eliminated equalities' multipliers, which cancel a residual of stationarity. */
  void equalityMultipliers(double[] residual, double[] duals) {
    for (int b = 0; b < blocks.length; b++) {
      int[] members = blocks[b].members();
      int[] rows = blocks[b].equalities();
      for (int k = 0; k < members.length; k++) {
        sums[b][k] = -residual[members[k]];
      }
      blocks[b].factor().elimination.multipliers(sums[b], weights);
      for (int r = 0; r < rows.length; r++) {
        duals[rows[r]] = weights[r];
      }
    }
  }

  /** Returns v'H⁻¹v over the blocks, as a sum of squares that cannot cancel. */
  double squaredNormInBlocks(double[] v) {
    double total = 0;
    for (int b = 0; b < blocks.length; b++) {
      int[] members = blocks[b].members();
      boolean touched = false;
      for (int k = 0; k < members.length; k++) {
        sums[b][k] = v[members[k]];
        touched |= sums[b][k] != 0;
      }
      double[][] basis = blocks[b].factor().basis;
      for (int i = 0; touched && i < basis.length; i++) {
        double part = Vectors.dot(basis[i], sums[b]);
        total += part * part;
      }
    }
    return total;
  }

  /** Returns a'H⁻¹a over the blocks for a row a, rounded up. */
  double squaredNormInBlocks(int row) {
    double total = 0;
    for (int e = model.rowStart[row]; e < model.rowStart[row + 1]; e++) {
      int j = model.column[e];
      if (blockOf[j] >= 0) {
        total +=
            (1 + Numerics.REFINEMENT) * model.coefficient[e] * model.coefficient[e] * diagonal[j];
        for (int f = model.rowStart[row]; f < e; f++) {
          if (blockOf[model.column[f]] == blockOf[j]) {
            double entry = blocks[blockOf[j]].factor().column(place[j])[place[model.column[f]]];
            total += 2 * model.coefficient[e] * model.coefficient[f] * entry;
          }
        }
      }
    }
    return Math.max(0, total);
  }

  boolean meetsEqualities(double[] x, double tolerance) {
    for (HessianBlock block : blocks) {
      for (int row : block.equalities()) {
        if (!(Math.abs(model.activity(row, x) - model.rowLower[row]) <= tolerance)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Writes a step that takes x back onto the eliminated equalities that it misses by more than the
   * tolerance, and returns the largest miss.
   */
  double restoreEqualities(double[] x, double tolerance, double[] step) {
    Arrays.fill(step, 0);
    double worst = 0;
    for (int b = 0; b < blocks.length; b++) {
      int[] rows = blocks[b].equalities();
      boolean missed = false;
      for (int r = 0; r < rows.length; r++) {
        weights[r] = model.rowLower[rows[r]] - model.activity(rows[r], x);
        if (!(Math.abs(weights[r]) <= tolerance)) {
          worst = Math.max(worst, Math.abs(weights[r]));
          missed = true;
        }
      }
      if (missed) {
        blocks[b].factor().elimination.solve(weights, sums[b]);
        scatter(b, step);
      }
    }
    return worst;
  }

  /** Writes a point on the eliminated equalities into an array of zeros. */
  void pointOnEqualities(double[] into) {
    for (int b = 0; b < blocks.length; b++) {
      int[] rows = blocks[b].equalities();
      for (int r = 0; r < rows.length; r++) {
        weights[r] = model.rowLower[rows[r]];
      }
      blocks[b].factor().elimination.solve(weights, sums[b]);
      scatter(b, into);
    }
  }

  /** Subtracts the Hessian, with its ridge, times v. */
  void subtractHessianTimes(double[] v, double[] from) {
    for (int j = 0; j < from.length; j++) {
      from[j] -= (2 * model.square[j] + ridge[j]) * v[j];
    }
    for (int k = 0; k < model.products; k++) {
      from[model.productFirst[k]] -= model.productValue[k] * v[model.productSecond[k]];
      from[model.productSecond[k]] -= model.productValue[k] * v[model.productFirst[k]];
    }
  }
}
