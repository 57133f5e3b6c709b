package io.mbikit.solver.builtin.internal.linalg;

import io.mbikit.solver.builtin.internal.Numerics;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * For a block with Hessian H and equalities E, a basis Z with E·Z = 0 and Z'HZ = I, so that ZZ' is
 * the inverse of H on the null space. Blocks with equal matrices share it across workspaces and
 * threads, and it no longer changes once it is shared.
 */
public final class NullSpaceFactor {
  private static final int SMALLEST_SHARED = 6;
  private static final long SHARED_NUMBERS = 4_000_000;

  /** The ridge of a singular block, as a share of its curvature: at first, its growth, at most. */
  private static final double RIDGE = 1e-5;

  private static final double RIDGE_GROWTH = 100;
  private static final double LARGEST_RIDGE = 1e6;
  private static final ConcurrentHashMap<BlockMatrices, NullSpaceFactor> SHARED =
      new ConcurrentHashMap<>();
  private static final AtomicLong sharedNumbers = new AtomicLong();

  public final BlockMatrices matrices;
  public final EqualityElimination elimination;

  /** The columns of Z. */
  public final double[][] basis;

  /** The diagonal of the inverse Hessian, which is the sum of the basis' outer products. */
  public final double[] diagonal;

  /** What was added to the Hessian's diagonal because it is singular, or zeros. */
  public final double[] ridge;

  /** The columns of the inverse Hessian, each computed when it is first needed. */
  private final double[][] columns;

  /** Returns the factor of a block. It is the same to the last bit whether shared or not. */
  public static NullSpaceFactor of(BlockMatrices matrices, boolean share) {
    if (!share || matrices.size < SMALLEST_SHARED) {
      return new NullSpaceFactor(matrices);
    }
    NullSpaceFactor factor = SHARED.get(matrices);
    if (factor == null) {
      factor = new NullSpaceFactor(matrices);
      for (int j = 0; j < matrices.size; j++) {
        factor.column(j);
      }
      // About what the basis, the columns, the elimination and the key hold.
      long numbers =
          3L * matrices.size * (matrices.size + 8)
              + 2L * (matrices.productValue.length + 2L * matrices.coefficient.length);
      if (sharedNumbers.addAndGet(numbers) > SHARED_NUMBERS) {
        SHARED.clear();
        sharedNumbers.set(numbers);
      }
      SHARED.put(matrices, factor);
    }
    return factor;
  }

  private NullSpaceFactor(BlockMatrices matrices) {
    this.matrices = matrices;
    elimination = EqualityElimination.of(matrices);
    ridge = new double[matrices.size];
    double[][] vectors = elimination.nullSpace();
    diagonal = new double[matrices.size];
    for (double weight = RIDGE;
        !orthonormalise(vectors) && weight < LARGEST_RIDGE;
        weight *= RIDGE_GROWTH) {
      chooseRidge(weight);
      vectors = elimination.nullSpace();
    }
    basis = vectors;
    columns = new double[matrices.size][];
  }

  /** Returns a column of ZZ'. */
  public double[] column(int variable) {
    if (columns[variable] == null) {
      var column = new double[diagonal.length];
      var weights = new double[basis.length];
      int from = basis.length;
      int to = 0;
      for (int k = 0; k < basis.length; k++) {
        weights[k] = basis[k][variable];
        if (weights[k] != 0) {
          from = Math.min(from, k);
          to = k + 1;
        }
      }
      Vectors.addCombination(column, basis, weights, from, to, column.length);
      columns[variable] = column;
    }
    return columns[variable];
  }

  private void chooseRidge(double weight) {
    double sum = 0;
    int count = 0;
    for (int j = 0; j < ridge.length; j++) {
      sum += matrices.diagonal[j];
      count += matrices.diagonal[j] > 0 ? 1 : 0;
    }
    double typical = count == 0 ? 1 : sum / count;
    for (int j = 0; j < ridge.length; j++) {
      ridge[j] = weight * (matrices.diagonal[j] > 0 ? matrices.diagonal[j] : typical);
    }
  }

  /** Makes Z'HZ the identity; false if the Hessian is singular. */
  private boolean orthonormalise(double[][] vectors) {
    Arrays.fill(diagonal, 0);
    if (curvesFreeVariablesAlone()) {
      for (int j = 0, k = 0; k < vectors.length; j++) {
        if (elimination.isFree(j)) {
          normalise(vectors[k++], 1 / Math.sqrt(matrices.diagonal[j] + ridge[j]));
        }
      }
    } else if (!gramSchmidt(vectors)) {
      return false;
    }
    return Vectors.largest(diagonal) * Numerics.CANCELLATION < 1;
  }

  /** Then Z'HZ is diagonal already, as it is where only a system's inputs have a square cost. */
  private boolean curvesFreeVariablesAlone() {
    for (int j = 0; j < matrices.size; j++) {
      double curvature = matrices.diagonal[j] + ridge[j];
      if (!(elimination.isFree(j) ? curvature > 0 : curvature == 0)) {
        return false;
      }
    }
    return matrices.productValue.length == 0;
  }

  private boolean gramSchmidt(double[][] vectors) {
    int[] first = matrices.productFirst;
    int[] second = matrices.productSecond;
    var inProducts = new boolean[matrices.size];
    for (int t = 0; t < first.length; t++) {
      inProducts[first[t]] = true;
      inProducts[second[t]] = true;
    }
    // Only these variables enter an inner product.
    var curved = new int[matrices.size];
    var curvature = new double[matrices.size];
    int curvedCount = 0;
    for (int j = 0; j < matrices.size; j++) {
      curved[curvedCount] = j;
      curvature[curvedCount] = matrices.diagonal[j] + ridge[j];
      curvedCount += curvature[curvedCount] != 0 || inProducts[j] ? 1 : 0;
    }
    // What orthogonalisation has taken from each vector's squared norm.
    var removed = new double[vectors.length];
    var offDiagonal = new double[matrices.size];
    var places = new int[matrices.size];
    var image = new double[matrices.size];
    for (int k = 0; k < vectors.length; k++) {
      double[] vector = vectors[k];
      for (int t = 0; t < first.length; t++) {
        offDiagonal[first[t]] += matrices.productValue[t] * vector[second[t]];
        offDiagonal[second[t]] += matrices.productValue[t] * vector[first[t]];
      }
      int count = 0;
      double onDiagonal = 0;
      for (int c = 0; c < curvedCount; c++) {
        int j = curved[c];
        if (vector[j] != 0 || offDiagonal[j] != 0) {
          places[count] = j;
          image[count++] = curvature[c] * vector[j] + offDiagonal[j];
          onDiagonal += Math.abs(curvature[c]) * vector[j] * vector[j];
          offDiagonal[j] = 0;
        }
      }
      double square = Vectors.dot(image, places, count, vector);
      if (!(square > Numerics.FLAT * (removed[k] + onDiagonal))) {
        return false;
      }
      for (int later = k + 1; later < vectors.length; later++) {
        double product =
            count == 1
                ? image[0] * vectors[later][places[0]]
                : Vectors.dot(image, places, count, vectors[later]);
        if (product != 0) {
          Vectors.addMultiple(vectors[later], -product / square, vector);
          removed[later] += product * product / square;
        }
      }
      normalise(vector, 1 / Math.sqrt(square));
    }
    return true;
  }

  private void normalise(double[] vector, double factor) {
    for (int j = 0; j < vector.length; j++) {
      double entry = factor * vector[j];
      vector[j] = entry;
      diagonal[j] += entry * entry;
    }
  }
}
