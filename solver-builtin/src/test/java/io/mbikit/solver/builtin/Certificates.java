package io.mbikit.solver.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import java.util.Map;
import java.util.function.IntConsumer;

/** Proves or refutes a continuous answer from the program alone, with no trust in the solver. */
final class Certificates {
  private static final double INF = Double.POSITIVE_INFINITY;

  private Certificates() {}

  static Workspace open(Program program) {
    return new BuiltinSolver().open(program, Map.of());
  }

  static double[] pointOf(Workspace workspace, Program program) {
    var x = new double[program.variableCount()];
    workspace.point(x);
    return x;
  }

  /** Returns the proved optimum: +∞ if infeasible, −∞ if unbounded. */
  static double provedOptimum(Program program) {
    try (Workspace workspace = open(program)) {
      return prove(program, workspace, workspace.solve(Limits.none()));
    }
  }

  static double prove(Program program, Workspace workspace, Outcome outcome) {
    switch (outcome) {
      case OPTIMAL -> {
        assertOptimal(program, workspace);
        return workspace.objective();
      }
      case INFEASIBLE -> {
        assertThat(leastViolation(program)).as("least violation").isGreaterThan(1e-7);
        return INF;
      }
      case UNBOUNDED -> {
        assertThat(leastViolation(program)).as("least violation").isLessThan(1e-6);
        assertThat(steepestRay(program)).as("slope of the best ray").isLessThan(-1e-7);
        return -INF;
      }
      default -> throw new AssertionError("No verdict: " + outcome);
    }
  }

  /** Returns what a finished solve claims, in the terms of {@link #provedOptimum}. */
  static double claimedOptimum(Workspace workspace, Outcome outcome) {
    return switch (outcome) {
      case OPTIMAL -> workspace.objective();
      case INFEASIBLE -> INF;
      case UNBOUNDED -> -INF;
      default -> throw new AssertionError("No verdict: " + outcome);
    };
  }

  static void assertSameOptimum(double actual, double expected) {
    if (actual != expected
        && !(Double.isFinite(expected)
            && Math.abs(actual - expected) <= 1e-5 + 1e-7 * Math.abs(expected))) {
      throw new AssertionError("The optimum is " + expected + ", not " + actual);
    }
  }

  /** Runs a check for each seed below the count, and names the seed that fails. */
  static void forSeeds(int count, IntConsumer check) {
    for (int seed = 0; seed < count; seed++) {
      try {
        check.accept(seed);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Seed " + seed + ": " + e.getMessage(), e);
      }
    }
  }

  static void assertFeasible(Program program, double[] x) {
    for (int j = 0; j < program.variableCount(); j++) {
      require(x[j] >= program.lower(j) && x[j] <= program.upper(j), "bounds of variable", j);
      require(!program.isInteger(j) || x[j] == Math.rint(x[j]), "integrality of variable", j);
    }
    for (int row = 0; row < program.rowCount(); row++) {
      double activity = program.activity(row, x);
      double excess = Math.max(program.rowLower(row) - activity, activity - program.rowUpper(row));
      require(program.penalty(row) != Program.HARD || excess <= 1e-7, "row", row);
    }
  }

  /** Checks the Karush-Kuhn-Tucker conditions, which for a convex program prove optimality. */
  static void assertOptimal(Program program, Workspace workspace) {
    double[] x = pointOf(workspace, program);
    assertFeasible(program, x);
    double objective = program.objective(x);
    require(
        Math.abs(objective - workspace.objective()) <= 1e-7 * (1 + Math.abs(objective)),
        "objective",
        0);
    var duals = new double[program.rowCount()];
    require(workspace.duals(duals), "duals", 0);
    var gradient = new double[x.length];
    double magnitude = 1;
    for (int k = 0; k < program.quadraticCount(); k++) {
      gradient[program.quadraticFirst(k)] +=
          program.quadraticValue(k) * x[program.quadraticSecond(k)];
      gradient[program.quadraticSecond(k)] +=
          program.quadraticValue(k) * x[program.quadraticFirst(k)];
    }
    for (int row = 0; row < duals.length; row++) {
      for (int e = program.rowStart(row); e < program.rowEnd(row); e++) {
        gradient[program.column(e)] -= duals[row] * program.coefficient(e);
        magnitude = Math.max(magnitude, Math.abs(duals[row] * program.coefficient(e)));
      }
    }
    double tolerance = 1e-6 + 1e-9 * magnitude;
    for (int row = 0; row < duals.length; row++) {
      requireSubgradient(
          duals[row],
          program.activity(row, x),
          program.rowLower(row),
          program.rowUpper(row),
          program.penalty(row),
          tolerance,
          row);
    }
    for (int j = 0; j < x.length; j++) {
      requireSubgradient(
          gradient[j] + program.cost(j),
          x[j],
          program.lower(j),
          program.upper(j),
          INF,
          tolerance,
          -1 - j);
    }
  }

  private static void requireSubgradient(
      double multiplier,
      double at,
      double lower,
      double upper,
      double penalty,
      double tolerance,
      int index) {
    double most = at > upper + 1e-6 ? -penalty : at > lower + 1e-6 ? 0 : penalty;
    double least = at < lower - 1e-6 ? penalty : at < upper - 1e-6 ? 0 : -penalty;
    require(multiplier >= least - tolerance && multiplier <= most + tolerance, "multiplier", index);
  }

  private static void require(boolean holds, String what, int index) {
    if (!holds) {
      throw new AssertionError("Wrong " + what + " " + index);
    }
  }

  private static double optimumOf(Program program) {
    try (Workspace workspace = open(program)) {
      assertThat(workspace.solve(Limits.none())).isEqualTo(Outcome.OPTIMAL);
      assertOptimal(program, workspace);
      return workspace.objective();
    }
  }

  private static double leastViolation(Program program) {
    Program.Builder builder = Program.builder();
    for (int j = 0; j < program.variableCount(); j++) {
      builder.addVariable(program.lower(j), program.upper(j), false);
    }
    for (int row = 0; row < program.rowCount(); row++) {
      if (program.penalty(row) == Program.HARD) {
        addEntries(program, row, builder).endRow(program.rowLower(row), program.rowUpper(row), 1);
      }
    }
    return optimumOf(builder.build());
  }

  /** Minimises the slope over rays in the unit box that no hard row stops and Q does not bend. */
  private static double steepestRay(Program program) {
    Program.Builder builder = Program.builder();
    for (int j = 0; j < program.variableCount(); j++) {
      builder.addVariable(
          program.lower(j) == -INF ? -1 : 0, program.upper(j) == INF ? 1 : 0, false);
      builder.addCost(j, program.cost(j));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      addEntries(program, row, builder)
          .endRow(
              program.rowLower(row) == -INF ? -INF : 0,
              program.rowUpper(row) == INF ? INF : 0,
              program.penalty(row));
    }
    for (int j = 0; j < program.variableCount(); j++) {
      for (int k = 0; k < program.quadraticCount(); k++) {
        double value = program.quadraticValue(k);
        builder.addEntry(program.quadraticSecond(k), program.quadraticFirst(k) == j ? value : 0);
        builder.addEntry(program.quadraticFirst(k), program.quadraticSecond(k) == j ? value : 0);
      }
      builder.endRow(0, 0);
    }
    return optimumOf(builder.build());
  }

  static Program.Builder addEntries(Program program, int row, Program.Builder builder) {
    for (int e = program.rowStart(row); e < program.rowEnd(row); e++) {
      builder.addEntry(program.column(e), program.coefficient(e));
    }
    return builder;
  }
}
