package io.mbikit.core;

import io.mbikit.api.Problem;
import io.mbikit.api.Variable;
import java.util.List;

/** The truth about small whole-numbered problems, by trying every point. */
final class BruteForce {
  private BruteForce() {}

  /** Returns the least minimised objective, which is infinite if no point is feasible. */
  static double optimum(Problem problem) {
    return best(problem, problem.variables(), 0, new double[problem.variables().size()]);
  }

  /** Returns the least minimised objective that one agent can reach alone. */
  static double bestAlone(Problem problem, int agent, double[] point) {
    return best(problem, problem.variablesOf(agent), 0, point.clone());
  }

  private static double best(Problem problem, List<Variable> free, int next, double[] point) {
    if (next == free.size()) {
      return holds(problem, point) ? problem.program().objective(point) : Double.POSITIVE_INFINITY;
    }
    int index = free.get(next).index();
    double best = Double.POSITIVE_INFINITY;
    for (int v = (int) problem.program().lower(index); v <= problem.program().upper(index); v++) {
      point[index] = v;
      best = Math.min(best, best(problem, free, next + 1, point));
    }
    return best;
  }

  private static boolean holds(Problem problem, double[] point) {
    for (int row = 0; row < problem.rowCount(); row++) {
      double activity = problem.program().activity(row, point);
      if (activity < problem.program().rowLower(row)
          || activity > problem.program().rowUpper(row)) {
        return false;
      }
    }
    return true;
  }
}
