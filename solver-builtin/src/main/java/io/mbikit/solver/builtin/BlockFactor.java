package io.mbikit.solver.builtin;

import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A block's equalities, eliminated, and its Hessian, inverted on what they leave free. Immutable
 * once built, so that blocks of one shape share it across workspaces and threads.
 */
final class BlockFactor {
  private static final int SMALLEST_SHARED = 6;
  private static final long SHARED_NUMBERS = 4_000_000;
  private static final double RIDGE = 1e-5;
  private static final ConcurrentHashMap<BlockShape, BlockFactor> SHARED =
      new ConcurrentHashMap<>();
  private static final AtomicLong sharedNumbers = new AtomicLong();

  /** For each equality, a move that raises its activity by one and leaves the others alone. */
  final double[][] lifts;

  /** Moves that keep the equalities, orthonormal in the Hessian. */
  final double[][] basis;

  /** The move that a unit force on each variable causes: the sum of the basis' outer products. */
  final double[][] response;

  final double[] diagonal;

  /** What was added to the Hessian's diagonal because it is singular, or zeros. */
  final double[] ridge;

  /** Returns the factor of a shape. It is the same to the last bit whether shared or not. */
  static BlockFactor of(BlockShape shape, boolean share) {
    if (!share || shape.size < SMALLEST_SHARED) {
      return new BlockFactor(shape);
    }
    BlockFactor factor = SHARED.get(shape);
    if (factor == null) {
      factor = new BlockFactor(shape);
      long numbers = 2L * shape.size * (shape.size + 8) + 2L * shape.values.length;
      if (sharedNumbers.addAndGet(numbers) > SHARED_NUMBERS) {
        SHARED.clear();
        sharedNumbers.set(numbers);
      }
      SHARED.put(shape, factor);
    }
    return factor;
  }

  private BlockFactor(BlockShape shape) {
    int size = shape.size;
    var elimination = new Elimination(shape);
    lifts = elimination.lifts();
    ridge = new double[size];
    double[][] moves = elimination.nullSpace();
    for (double weight = RIDGE; !orthonormalise(shape, moves) && weight < 1e6; weight *= 100) {
      chooseRidge(shape, weight);
      moves = elimination.nullSpace();
    }
    basis = moves;
    response = new double[size][size];
    diagonal = new double[size];
    var which = new int[basis.length];
    var weights = new double[basis.length];
    for (int j = 0; j < size; j++) {
      int count = 0;
      for (int k = 0; k < basis.length; k++) {
        if (basis[k][j] != 0) {
          which[count] = k;
          weights[count++] = basis[k][j];
        }
      }
      Vectors.addCombination(response[j], basis, which, weights, count);
      diagonal[j] = response[j][j];
    }
  }

  private void chooseRidge(BlockShape shape, double weight) {
    double sum = 0;
    int count = 0;
    Arrays.fill(ridge, 0);
    for (int t = 0; t < shape.values.length; t++) {
      int row = shape.places[2 * t];
      if (row == shape.places[2 * t + 1] && shape.values[t] > 0) {
        ridge[row] = weight * shape.values[t];
        sum += ridge[row];
        count++;
      }
    }
    for (int j = 0; j < ridge.length; j++) {
      if (ridge[j] == 0) {
        ridge[j] = count == 0 ? weight : sum / count;
      }
    }
  }

  /** Runs Gram-Schmidt in the Hessian's inner product; false if the Hessian is singular. */
  private boolean orthonormalise(BlockShape shape, double[][] moves) {
    var image = new double[shape.size];
    var before = new double[moves.length];
    for (int t = 0; t < shape.values.length; t++) {
      int row = shape.places[2 * t];
      if (row == shape.places[2 * t + 1]) {
        image[row] = Math.abs(shape.values[t]);
      }
    }
    for (int k = 0; k < moves.length; k++) {
      for (int j = 0; j < image.length; j++) {
        before[k] += (image[j] + ridge[j]) * moves[k][j] * moves[k][j];
      }
    }
    for (int k = 0; k < moves.length; k++) {
      double[] move = moves[k];
      multiply(shape, move, image);
      double length = Vectors.dot(move, image);
      if (!(length > 1e-8 * before[k] && length > 1e-14 * Vectors.dot(move, move))) {
        return false;
      }
      for (int later = k + 1; later < moves.length; later++) {
        Vectors.addMultiple(moves[later], -Vectors.dot(moves[later], image) / length, move);
      }
      double scale = 1 / Math.sqrt(length);
      for (int j = 0; j < move.length; j++) {
        move[j] *= scale;
      }
    }
    return true;
  }

  private void multiply(BlockShape shape, double[] move, double[] image) {
    for (int j = 0; j < move.length; j++) {
      image[j] = ridge[j] * move[j];
    }
    for (int t = 0; t < shape.values.length && shape.places[2 * t] < shape.size; t++) {
      int row = shape.places[2 * t];
      int column = shape.places[2 * t + 1];
      image[row] += shape.values[t] * move[column];
      if (row != column) {
        image[column] += shape.values[t] * move[row];
      }
    }
  }
}
