package io.mbikit.api;

import io.mbikit.api.spi.Program;
import java.util.Arrays;

/** Refuses an objective that is not convex, by a Cholesky factorisation in skyline storage. */
final class Convexity {
  /** Added to the unit diagonal, so that singular matrices with rounded entries pass. */
  private static final double SHIFT = 1e-8;

  private static final long MAX_STORED_ENTRIES = 20_000_000;

  private Convexity() {}

  static void require(Problem problem) {
    Program program = problem.program();
    double[] diagonal = new double[program.variableCount()];
    double[] offDiagonal = new double[program.variableCount()];
    for (int k = 0; k < program.quadraticCount(); k++) {
      int i = program.quadraticFirst(k);
      int j = program.quadraticSecond(k);
      if (i == j) {
        diagonal[i] = program.quadraticValue(k);
      } else {
        offDiagonal[i] += Math.abs(program.quadraticValue(k)) / 2;
        offDiagonal[j] += Math.abs(program.quadraticValue(k)) / 2;
      }
    }
    boolean dominant = true;
    for (int i = 0; i < diagonal.length; i++) {
      if (diagonal[i] < 0 || (diagonal[i] == 0 && offDiagonal[i] > 0)) {
        throw notConvex(problem, i);
      }
      dominant &= diagonal[i] >= offDiagonal[i];
    }
    if (!dominant) {
      factorise(problem, diagonal, offDiagonal);
    }
  }

  private static void factorise(Problem problem, double[] diagonal, double[] offDiagonal) {
    Program program = problem.program();
    // Agent by agent, so that the skyline never spans two agents.
    int[] order = new int[diagonal.length];
    int[] position = new int[diagonal.length];
    int size = 0;
    for (int agent = 0; agent < problem.agentCount(); agent++) {
      for (Variable variable : problem.variablesOf(agent)) {
        if (offDiagonal[variable.index()] > 0) {
          position[variable.index()] = size;
          order[size++] = variable.index();
        }
      }
    }
    int[] first = new int[size];
    Arrays.setAll(first, i -> i);
    for (int k = 0; k < program.quadraticCount(); k++) {
      if (program.quadraticFirst(k) != program.quadraticSecond(k)) {
        int row = position[program.quadraticSecond(k)];
        first[row] = Math.min(first[row], position[program.quadraticFirst(k)]);
      }
    }
    double[][] factor = allocate(first);
    for (int k = 0; k < program.quadraticCount(); k++) {
      int i = program.quadraticFirst(k);
      int j = program.quadraticSecond(k);
      if (i != j) {
        factor[position[j]][position[i] - first[position[j]]] =
            program.quadraticValue(k) / 2 / Math.sqrt(diagonal[i]) / Math.sqrt(diagonal[j]);
      }
    }
    for (int i = 0; i < size; i++) {
      double[] row = factor[i];
      double pivot = 1 + SHIFT;
      for (int j = first[i]; j < i; j++) {
        double entry = row[j - first[i]];
        for (int k = Math.max(first[i], first[j]); k < j; k++) {
          entry -= row[k - first[i]] * factor[j][k - first[j]];
        }
        entry /= factor[j][j - first[j]];
        row[j - first[i]] = entry;
        pivot -= entry * entry;
      }
      if (!(pivot > 0)) {
        throw notConvex(problem, order[i]);
      }
      row[i - first[i]] = Math.sqrt(pivot);
    }
  }

  private static double[][] allocate(int[] first) {
    long entries = 0;
    for (int i = 0; i < first.length; i++) {
      entries += i - first[i] + 1;
    }
    if (entries > MAX_STORED_ENTRIES) {
      throw new ModelException(
          "The quadratic objective is too large to check for convexity: its factor needs "
              + entries
              + " entries and the limit is "
              + MAX_STORED_ENTRIES);
    }
    double[][] factor = new double[first.length][];
    Arrays.setAll(factor, i -> new double[i - first[i] + 1]);
    return factor;
  }

  private static ModelException notConvex(Problem problem, int index) {
    Variable variable = problem.variables().get(index);
    return new ModelException(
        ("The objective of agent '%s' is non-convex at variable '%s': a minimised objective must"
                + " be convex and a maximised one concave")
            .formatted(problem.agentName(variable.agent()), variable));
  }
}
