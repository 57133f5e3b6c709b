package io.mbikit.solver.builtin.internal.qp;

import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * The dual of a small, strictly convex QP. Constraint i is the bound of variable i if i &lt; n, and
 * after those come the rows that are not eliminated. With A their normals and multipliers λ, their
 * activities are s₀ + Gλ, where G = A·H⁻¹·A'. The first n activities are the point. A row in one
 * variable has the normal of its bound, so the two are one constraint.
 */
final class DualProblem {
  final int count;
  final double[] lower;
  final double[] upper;

  /** s₀: the activities at the minimum under the eliminated equalities alone. */
  final double[] free;

  /** Each normal's norm in H⁻¹, from the diagonal of H⁻¹ alone, and the largest of those. */
  final double[] norm;

  final double largestNorm;

  private final SparseModel model;
  private final ReducedHessianInverse inverse;
  private final int n;

  /** Each row's constraint, or −1 if it is eliminated, and each constraint's row, or −1. */
  private final int[] constraintOf;

  private final int[] rowOf;

  /** The columns of G, each computed when it is first needed. */
  private final double[][] columns;

  private final double[] scratch;
  private boolean stale = true;
  private double costNorm;

  DualProblem(SparseModel model, ReducedHessianInverse inverse) {
    this.model = model;
    this.inverse = inverse;
    n = model.variables;
    constraintOf = new int[model.rows];
    rowOf = new int[n + model.rows];
    for (HessianBlock block : inverse.blocks) {
      for (int row : block.equalities()) {
        constraintOf[row] = -1;
      }
    }
    Arrays.fill(rowOf, 0, n, -1);
    int next = n;
    for (int row = 0; row < model.rows; row++) {
      if (constraintOf[row] == 0) {
        constraintOf[row] = joinsBound(row) ? model.column[model.rowStart[row]] : next++;
        rowOf[constraintOf[row]] = row;
      }
    }
    count = next;
    lower = Arrays.copyOf(model.lower, count);
    upper = Arrays.copyOf(model.upper, count);
    free = new double[count];
    norm = new double[count];
    columns = new double[count][];
    scratch = new double[n];
    for (int j : inverse.separable) {
      inverse.setRidge(j, 0);
    }
    System.arraycopy(inverse.diagonal, 0, norm, 0, n);
    for (int i = 0; i < count; i++) {
      if (rowOf[i] >= 0) {
        rowChanged(rowOf[i]);
      }
    }
    for (int i = n; i < count; i++) {
      norm[i] = inverse.diagonalSquaredNorm(rowOf[i]);
    }
    for (int i = 0; i < count; i++) {
      norm[i] = Math.sqrt(norm[i]);
    }
    largestNorm = Vectors.largest(norm);
  }

  /** A larger coefficient would magnify the bound's tolerance. */
  private boolean joinsBound(int row) {
    int e = model.rowStart[row];
    return model.rowStart[row + 1] == e + 1
        && Math.abs(model.coefficient[e]) <= 1
        && rowOf[model.column[e]] < 0;
  }

  void rowChanged(int row) {
    int i = constraintOf[row];
    if (i >= n) {
      lower[i] = model.rowLower[row];
      upper[i] = model.rowUpper[row];
    } else if (i >= 0) {
      boundsChanged(i);
    } else if (model.rowLower[row] == model.rowUpper[row]) {
      stale = true;
    } else {
      throw new IllegalArgumentException("Row " + row + " must stay an equality");
    }
  }

  void boundsChanged(int variable) {
    lower[variable] = model.lower[variable];
    upper[variable] = model.upper[variable];
    int row = rowOf[variable];
    if (row >= 0) {
      double a = model.coefficient[model.rowStart[row]];
      double from = (a > 0 ? model.rowLower[row] : model.rowUpper[row]) / a;
      double to = (a > 0 ? model.rowUpper[row] : model.rowLower[row]) / a;
      lower[variable] = from > lower[variable] ? from : lower[variable];
      upper[variable] = to < upper[variable] ? to : upper[variable];
    }
  }

  void costChanged() {
    stale = true;
  }

  /** Brings s₀ up to date, and returns the sum of the norms of the terms that it is made of. */
  double refresh() {
    if (stale) {
      stale = false;
      Arrays.fill(free, 0);
      double[] onEqualities = new double[n];
      inverse.pointOnEqualities(onEqualities);
      for (int j = 0; j < n; j++) {
        scratch[j] = -model.cost[j];
      }
      inverse.subtractHessianTimes(onEqualities, scratch);
      costNorm = 0;
      for (int j = 0; j < n; j++) {
        costNorm += Math.abs(scratch[j]) * norm[j];
      }
      inverse.times(scratch, free, true);
      Vectors.addMultiple(free, 1, onEqualities);
      extend(free);
    }
    return costNorm;
  }

  double[] column(int i) {
    if (columns[i] == null) {
      Arrays.fill(scratch, 0);
      addNormal(i, 1, scratch);
      columns[i] = new double[count];
      inverse.times(scratch, columns[i], false);
      extend(columns[i]);
    }
    return columns[i];
  }

  /** Writes the rows' activities after a vector's first n entries. */
  private void extend(double[] vector) {
    for (int i = n; i < count; i++) {
      vector[i] = model.activity(rowOf[i], vector);
    }
  }

  private void addNormal(int i, double weight, double[] into) {
    if (i < n) {
      into[i] += weight;
    } else {
      model.addRow(rowOf[i], weight, into);
    }
  }

  /** Writes all rows' multipliers, from the point and those of the active constraints. */
  void duals(double[] x, int[] active, double[] multipliers, int size, double[] into) {
    Arrays.fill(into, 0, model.rows, 0);
    for (int j = 0; j < n; j++) {
      scratch[j] = -model.cost[j];
    }
    for (int k = 0; k < size; k++) {
      int i = active[k];
      addNormal(i, multipliers[k], scratch);
      if (i >= n) {
        into[rowOf[i]] = multipliers[k];
      } else if (multipliers[k] > 0 ? lower[i] > model.lower[i] : upper[i] < model.upper[i]) {
        into[rowOf[i]] = multipliers[k] / model.coefficient[model.rowStart[rowOf[i]]];
      }
    }
    inverse.subtractHessianTimes(x, scratch);
    inverse.equalityMultipliers(scratch, into);
  }
}
