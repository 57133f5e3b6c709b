package io.mbikit.api.spi;

import io.mbikit.api.SolverException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The one way in to a back end: refuses what it cannot honour and rewrites what it lacks. */
public final class Workspaces {
  private Workspaces() {}

  /** Returns why the back end cannot take the program even with rewrites, or nothing if it can. */
  public static Optional<String> refusal(Solver solver, Program program) {
    Set<Feature> features = solver.features();
    boolean integer = program.integerCount() > 0;
    boolean quadratic = program.quadraticCount() > 0;
    if (integer && !features.contains(Feature.INTEGERS)) {
      return Optional.of("it does not take integer variables");
    }
    if (quadratic && !features.contains(Feature.QUADRATIC)) {
      return Optional.of("it does not take a quadratic objective");
    }
    if (integer && quadratic && !features.contains(Feature.QUADRATIC_WITH_INTEGERS)) {
      return Optional.of("it does not take integer variables with a quadratic objective");
    }
    return solver.refusal(program);
  }

  /**
   * Loads a program into a back end.
   *
   * @throws SolverException if the back end refuses it
   */
  public static Workspace open(Solver solver, Program program, Map<String, String> options) {
    Optional<String> refusal = refusal(solver, program);
    if (refusal.isPresent()) {
      throw new SolverException(
          "Solver '" + solver.name() + "' refuses this problem: " + refusal.get());
    }
    return solver.open(program, options);
  }
}
