package io.mbikit.solver.builtin.internal.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Equalities that can be ordered so that each brings in a new variable, as a system's dynamics do.
 * They need no elimination, only substitution.
 */
final class ForwardSubstitution implements EqualityElimination {
  /** Unstable dynamics grow beyond this, and are better served by pivoting. */
  private static final double MOST_GROWTH = 1e4;

  /** The least pivot, as a share of its row's largest coefficient. */
  private static final double LEAST_PIVOT = 0.6;

  private final BlockMatrices matrices;

  /** Each equality's first term in the matrices, and after them the end of the last. */
  private final int[] start;

  /** The equalities in the order of substitution, and the term that each is solved for. */
  private final int[] order;

  private final int[] pivot;
  private final boolean[] determined;

  static @Nullable ForwardSubstitution tryFor(BlockMatrices matrices) {
    var substitution = new ForwardSubstitution(matrices);
    return substitution.findOrder() && substitution.isStable() ? substitution : null;
  }

  private ForwardSubstitution(BlockMatrices matrices) {
    this.matrices = matrices;
    start = new int[matrices.equalities + 1];
    order = new int[matrices.equalities];
    pivot = new int[matrices.equalities];
    determined = new boolean[matrices.size];
    start[matrices.equalities] = matrices.values.length;
    for (int t = matrices.values.length - 1; t >= 0 && matrices.row(t) >= matrices.size; t--) {
      start[matrices.row(t) - matrices.size] = t;
    }
  }

  /** Peels off, last first, each equality with a large term whose variable is in no other. */
  private boolean findOrder() {
    var uses = new int[matrices.size];
    for (int t = start[0]; t < matrices.values.length; t++) {
      uses[matrices.column(t)]++;
    }
    Arrays.fill(pivot, -1);
    int left = order.length;
    for (int before = -1; left > 0 && left != before; ) {
      before = left;
      for (int r = order.length - 1; r >= 0; r--) {
        if (pivot[r] < 0 && choosePivot(r, uses)) {
          order[--left] = r;
          determined[matrices.column(pivot[r])] = true;
          for (int t = start[r]; t < start[r + 1]; t++) {
            uses[matrices.column(t)]--;
          }
        }
      }
    }
    return left == 0;
  }

  private boolean choosePivot(int r, int[] uses) {
    double largest = 0;
    double best = 0;
    int chosen = -1;
    for (int t = start[r]; t < start[r + 1]; t++) {
      double size = Math.abs(matrices.values[t]);
      largest = size > largest ? size : largest;
      if (uses[matrices.column(t)] == 1 && size > best) {
        best = size;
        chosen = t;
      }
    }
    pivot[r] = best >= LEAST_PIVOT * largest ? chosen : -1;
    return pivot[r] >= 0;
  }

  private boolean isStable() {
    var reach = new double[matrices.size];
    Arrays.fill(reach, 1);
    for (int r : order) {
      double sum = 0;
      for (int t = start[r]; t < start[r + 1]; t++) {
        sum += t == pivot[r] ? 0 : Math.abs(matrices.values[t]) * reach[matrices.column(t)];
      }
      double growth = sum / Math.abs(matrices.values[pivot[r]]);
      reach[matrices.column(pivot[r])] = growth > 1 ? growth : 1;
      if (growth > MOST_GROWTH) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double[][] nullSpace() {
    var vectors = new double[matrices.size - matrices.equalities][];
    // The range of the basis vectors that are nonzero at each variable.
    var from = new int[matrices.size];
    var to = new int[matrices.size];
    for (int j = 0, count = 0; j < matrices.size; j++) {
      if (!determined[j]) {
        vectors[count] = new double[matrices.size];
        vectors[count][j] = 1;
        from[j] = count;
        to[j] = ++count;
      }
    }
    for (int r : order) {
      int own = matrices.column(pivot[r]);
      from[own] = vectors.length;
      for (int t = start[r]; t < start[r + 1]; t++) {
        int other = matrices.column(t);
        if (other != own) {
          double weight = matrices.values[t] / matrices.values[pivot[r]];
          for (int k = from[other], end = to[other]; k < end; k++) {
            double[] vector = vectors[k];
            vector[own] -= weight * vector[other];
          }
          from[own] = Math.min(from[own], from[other]);
          to[own] = Math.max(to[own], to[other]);
        }
      }
    }
    return vectors;
  }

  @Override
  public void solve(double[] misses, double[] vector) {
    Arrays.fill(vector, 0);
    for (int r : order) {
      double rest = misses[r];
      for (int t = start[r]; t < start[r + 1]; t++) {
        rest -= matrices.values[t] * vector[matrices.column(t)];
      }
      vector[matrices.column(pivot[r])] = rest / matrices.values[pivot[r]];
    }
  }

  @Override
  public void multipliers(double[] gradient, double[] into) {
    for (int k = order.length - 1; k >= 0; k--) {
      int r = order[k];
      into[r] = gradient[matrices.column(pivot[r])] / matrices.values[pivot[r]];
      for (int t = start[r]; t < start[r + 1]; t++) {
        gradient[matrices.column(t)] -= into[r] * matrices.values[t];
      }
    }
  }
}
