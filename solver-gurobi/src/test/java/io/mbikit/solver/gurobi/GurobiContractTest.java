package io.mbikit.solver.gurobi;

import io.mbikit.api.spi.Solver;
import io.mbikit.testkit.SolverContract;
import org.junit.jupiter.api.condition.EnabledIf;

@EnabledIf(value = "licensed", disabledReason = "there is no Gurobi licence")
final class GurobiContractTest extends SolverContract {
  static boolean licensed() {
    return new GurobiSolver().unavailableReason().isEmpty();
  }

  @Override
  protected Solver solver() {
    return new GurobiSolver();
  }
}
