package io.mbikit.solver.builtin;

import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import java.util.Random;

/** A program's changeable data, from which an equal program can be built afresh. */
final class Edited {
  private final Program original;
  private final double[] lower;
  private final double[] upper;
  private final double[] cost;
  private final double[] shift;

  Edited(Program original) {
    this.original = original;
    int n = original.variableCount();
    lower = new double[n];
    upper = new double[n];
    cost = new double[n];
    shift = new double[original.rowCount()];
    for (int j = 0; j < n; j++) {
      lower[j] = original.lower(j);
      upper[j] = original.upper(j);
      cost[j] = original.cost(j);
    }
  }

  /** Returns the optimum over all values of the integers, each continuous part proved. */
  static double bruteForce(Program program) {
    return new Edited(program).enumerate(0);
  }

  private double enumerate(int j) {
    if (j == lower.length) {
      return Certificates.provedOptimum(build(false));
    }
    if (!original.isInteger(j)) {
      return enumerate(j + 1);
    }
    double best = Double.POSITIVE_INFINITY;
    for (int value = (int) original.lower(j); value <= original.upper(j); value++) {
      lower[j] = value;
      upper[j] = value;
      best = Math.min(best, enumerate(j + 1));
    }
    return best;
  }

  /** Makes a few random changes, here and in the workspace alike. */
  void change(Random random, Workspace workspace) {
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      int j = random.nextInt(lower.length);
      int kind = random.nextInt(4);
      if (kind == 0) {
        cost[j] = random.nextInt(11) - 5;
        workspace.setCost(j, cost[j]);
      } else if (kind == 1) {
        double cut =
            Math.max(original.lower(j), Math.min(original.upper(j), random.nextInt(7) - 3));
        lower[j] = random.nextBoolean() ? cut : original.lower(j);
        upper[j] = random.nextBoolean() ? cut : original.upper(j);
        workspace.setBounds(j, lower[j], upper[j]);
      } else if (shift.length > 0) {
        int row = random.nextInt(shift.length);
        shift[row] = (random.nextInt(5) - 2) / 2.0;
        workspace.setRowBounds(
            row, original.rowLower(row) + shift[row], original.rowUpper(row) + shift[row]);
      }
    }
  }

  Program build(boolean keepIntegers) {
    Program.Builder builder = Program.builder().addConstant(original.constant());
    for (int j = 0; j < lower.length; j++) {
      builder.addVariable(lower[j], upper[j], keepIntegers && original.isInteger(j));
      builder.addCost(j, cost[j]);
    }
    for (int k = 0; k < original.quadraticCount(); k++) {
      builder.addQuadratic(
          original.quadraticFirst(k), original.quadraticSecond(k), original.quadraticValue(k));
    }
    for (int row = 0; row < shift.length; row++) {
      Certificates.addEntries(original, row, builder)
          .endRow(
              original.rowLower(row) + shift[row],
              original.rowUpper(row) + shift[row],
              original.penalty(row));
    }
    return builder.build();
  }
}
