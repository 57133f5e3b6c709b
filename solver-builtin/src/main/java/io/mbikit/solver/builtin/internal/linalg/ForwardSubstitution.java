package io.mbikit.solver.builtin.internal.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Equalities that can be ordered so that each brings in a new variable, as a system's dynamics do.
 * They need no elimination, only substitution: a list of steps x[target] += weight·x[source].
 */
final class ForwardSubstitution implements EqualityElimination {
  /** Unstable dynamics grow beyond this, and are better served by pivoting. */
  private static final double MOST_GROWTH = 1e4;

  /** The least pivot, as a share of its row's largest coefficient. */
  private static final double LEAST_PIVOT = 0.6;

  /** Marks a variable that an equality is solved for. */
  private static final int DETERMINED = -1;

  private final BlockMatrices matrices;

  /** The variable that each equality is solved for, and the inverse of its coefficient. */
  private final int[] solvedFor;

  private final double[] inversePivot;

  private final int[] target;
  private final int[] source;
  private final double[] weight;

  /** For each free variable, a step before which none reads it. */
  private final int[] firstStep;

  static @Nullable ForwardSubstitution tryFor(BlockMatrices matrices) {
    var substitution = new ForwardSubstitution(matrices);
    return substitution.findSteps() && substitution.isStable() ? substitution : null;
  }

  private ForwardSubstitution(BlockMatrices matrices) {
    this.matrices = matrices;
    solvedFor = new int[matrices.equalities];
    inversePivot = new double[matrices.equalities];
    weight = new double[matrices.column.length - matrices.equalities];
    source = new int[weight.length];
    target = new int[weight.length];
    firstStep = new int[matrices.size];
  }

  /** Peels off, last first, each equality with a large term whose variable is in no other. */
  private boolean findSteps() {
    var uses = new int[matrices.size];
    for (int variable : matrices.column) {
      uses[variable]++;
    }
    int left = solvedFor.length;
    int step = weight.length;
    for (int before = -1; left > 0 && left != before; ) {
      before = left;
      for (int r = solvedFor.length - 1; r >= 0; r--) {
        int pivot = inversePivot[r] == 0 ? choosePivot(r, uses) : -1;
        if (pivot >= 0) {
          step = peel(r, pivot, step, uses);
          left--;
        }
      }
    }
    return left == 0;
  }

  private int choosePivot(int r, int[] uses) {
    double largest = 0;
    double best = 0;
    int chosen = -1;
    for (int e = matrices.rowStart[r], end = matrices.rowStart[r + 1]; e < end; e++) {
      double size = Math.abs(matrices.coefficient[e]);
      largest = size > largest ? size : largest;
      if (uses[matrices.column[e]] == 1 && size > best) {
        best = size;
        chosen = e;
      }
    }
    return best >= LEAST_PIVOT * largest ? chosen : -1;
  }

  /** Writes an equality's steps before the given one, and returns the first of them. */
  private int peel(int r, int pivot, int before, int[] uses) {
    int own = matrices.column[pivot];
    double inverse = 1 / matrices.coefficient[pivot];
    solvedFor[r] = own;
    inversePivot[r] = inverse;
    firstStep[own] = DETERMINED;
    int step = before;
    for (int e = matrices.rowStart[r], end = matrices.rowStart[r + 1]; e < end; e++) {
      if (e != pivot) {
        int other = matrices.column[e];
        target[--step] = own;
        source[step] = other;
        weight[step] = -matrices.coefficient[e] * inverse;
        firstStep[other] = step;
        uses[other]--;
      }
    }
    return step;
  }

  private boolean isStable() {
    var growth = new double[matrices.size];
    for (int step = 0; step < weight.length; step++) {
      double reach = growth[source[step]];
      growth[target[step]] += Math.abs(weight[step]) * (reach > 1 ? reach : 1);
      if (growth[target[step]] > MOST_GROWTH) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isFree(int variable) {
    return firstStep[variable] != DETERMINED;
  }

  @Override
  public double[][] nullSpace() {
    var vectors = new double[matrices.size - matrices.equalities][];
    int first = weight.length;
    for (int j = 0, count = 0; j < matrices.size; j++) {
      if (isFree(j)) {
        vectors[count] = new double[matrices.size];
        vectors[count++][j] = 1;
        first = Math.min(first, firstStep[j]);
        if (count % 4 == 0) {
          substituteInFour(vectors, count - 4, first);
          first = weight.length;
        }
      }
    }
    for (int k = vectors.length - vectors.length % 4; k < vectors.length; k++) {
      substitute(vectors[k], first);
    }
    return vectors;
  }

  private void substitute(double[] x, int first) {
    for (int step = first; step < weight.length; step++) {
      x[target[step]] += weight[step] * x[source[step]];
    }
  }

  /** Each step waits on the last, so four vectors take little longer than one. */
  private void substituteInFour(double[][] vectors, int k, int first) {
    double[] a = vectors[k];
    double[] b = vectors[k + 1];
    double[] c = vectors[k + 2];
    double[] d = vectors[k + 3];
    for (int step = first; step < weight.length; step++) {
      int to = target[step];
      int from = source[step];
      double w = weight[step];
      a[to] += w * a[from];
      b[to] += w * b[from];
      c[to] += w * c[from];
      d[to] += w * d[from];
    }
  }

  @Override
  public void solve(double[] misses, double[] vector) {
    Arrays.fill(vector, 0);
    for (int r = 0; r < solvedFor.length; r++) {
      vector[solvedFor[r]] = misses[r] * inversePivot[r];
    }
    substitute(vector, 0);
  }

  @Override
  public void multipliers(double[] gradient, double[] into) {
    for (int step = weight.length - 1; step >= 0; step--) {
      gradient[source[step]] += weight[step] * gradient[target[step]];
    }
    for (int r = 0; r < solvedFor.length; r++) {
      into[r] = gradient[solvedFor[r]] * inversePivot[r];
    }
  }
}
