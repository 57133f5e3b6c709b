package io.mbikit.solver.ortools;

import io.mbikit.api.spi.Feature;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Solver;
import io.mbikit.api.spi.Workspace;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Google OR-Tools: GLOP for linear programs, and its SCIP for the rest. Its other engines silently
 * drop a quadratic term or relax the integers, so none of them is used.
 */
public final class OrToolsSolver implements Solver {
  private static final Set<Feature> FEATURES =
      Set.of(Feature.INTEGERS, Feature.QUADRATIC, Feature.QUADRATIC_WITH_INTEGERS);

  @Override
  public String name() {
    return "ortools";
  }

  @Override
  public Optional<String> unavailableReason() {
    return NativeCode.PROBLEM;
  }

  @Override
  public Set<Feature> features() {
    return FEATURES;
  }

  @Override
  public int rating(Program program) {
    return 40;
  }

  @Override
  public Workspace open(Program program, Map<String, String> options) {
    return OrToolsEngine.open(program, options);
  }
}
