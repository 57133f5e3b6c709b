package io.mbikit.benchmarks.jmh;

import io.mbikit.api.spi.Program;
import io.mbikit.benchmarks.problems.AgentProblem;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Param;

/** A benchmark whose call solves each case of an {@link AgentProblem} once. */
public abstract class CaseWorkload extends Workload {
  /** The name of the parameter {@link #count}. */
  public static final String COUNT = "count";

  /** How many of the cases to solve. JMH on its own needs the same number as {@code -opi}. */
  @Param("" + AgentProblem.CASES)
  public int count = AgentProblem.CASES;

  List<Program> cases = List.of();
  double[][] points = {};

  final void useCases(AgentProblem problem) {
    cases = problem.cases().subList(0, count);
    points = new double[cases.size()][cases.get(0).variableCount()];
  }

  /** Solves each case from nothing, set-up included, and returns the points. */
  public abstract double[][] cold();

  /** Solves each case from the one before it, and returns the points. */
  public abstract double[][] warm();

  /** Returns the counts of work in the last call. */
  public Map<String, Long> counts() {
    return Map.of();
  }

  /** Returns the objective at each case's last point. */
  public final double[] objectives() {
    var objectives = new double[points.length];
    for (int index = 0; index < points.length; index++) {
      objectives[index] = cases.get(index).objective(points[index]);
    }
    return objectives;
  }

  /** Returns the most by which any last point breaks a bound, a row or integrality. */
  public final double violation() {
    double worst = 0;
    for (int index = 0; index < points.length; index++) {
      Program program = cases.get(index);
      double[] x = points[index];
      for (int j = 0; j < x.length; j++) {
        worst = Math.max(worst, Math.max(program.lower(j) - x[j], x[j] - program.upper(j)));
        worst = Math.max(worst, program.isInteger(j) ? Math.abs(x[j] - Math.rint(x[j])) : 0);
      }
      for (int row = 0; row < program.rowCount(); row++) {
        double sum = program.activity(row, x);
        worst = Math.max(worst, Math.max(program.rowLower(row) - sum, sum - program.rowUpper(row)));
      }
    }
    return worst;
  }
}
