package io.mbikit.solver.ortools;

import io.mbikit.api.spi.Solver;
import io.mbikit.testkit.SolverContract;

final class OrToolsContractTest extends SolverContract {
  @Override
  protected Solver solver() {
    return new OrToolsSolver();
  }
}
