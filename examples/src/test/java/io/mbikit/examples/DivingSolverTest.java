package io.mbikit.examples;

import io.mbikit.api.spi.Solver;
import io.mbikit.testkit.SolverContract;

class DivingSolverTest extends SolverContract {
  @Override
  protected Solver solver() {
    return new DivingSolver();
  }
}
