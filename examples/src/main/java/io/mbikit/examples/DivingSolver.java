package io.mbikit.examples;

import io.mbikit.api.Result;
import io.mbikit.api.SolverException;
import io.mbikit.api.spi.Feature;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Solver;
import io.mbikit.api.spi.SolverChoice;
import io.mbikit.api.spi.Solvers;
import io.mbikit.api.spi.Workspace;
import io.mbikit.api.spi.Workspaces;
import io.mbikit.core.Mbi;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * A custom back end: plain depth-first branch and bound over the built-in solver's relaxations, as
 * a place to try a branching rule. It is registered in {@code META-INF/services}.
 */
public final class DivingSolver implements Solver {
  @Override
  public String name() {
    return "diving";
  }

  /** Soft rows are not declared, so they arrive rewritten with slack variables. */
  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.INTEGERS, Feature.QUADRATIC, Feature.QUADRATIC_WITH_INTEGERS, Feature.OFF_DIAGONAL);
  }

  @Override
  public Workspace open(Program program, Map<String, String> options) {
    if (!options.isEmpty()) {
      throw new SolverException("Solver 'diving' has no option " + options.keySet());
    }
    Solver builtin = Solvers.installed().get("builtin");
    return Workspaces.rebuilding(
        program,
        (current, start, limits) -> {
          try (Workspace relaxation = Workspaces.open(builtin, relaxed(current), Map.of())) {
            return new Dive(current, relaxation, limits, start).run();
          }
        });
  }

  private static Program relaxed(Program program) {
    Program.Builder copy = Program.builder().addConstant(program.constant());
    for (int i = 0; i < program.variableCount(); i++) {
      copy.addCost(copy.addVariable(program.lower(i), program.upper(i), false), program.cost(i));
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      copy.addQuadratic(
          program.quadraticFirst(k), program.quadraticSecond(k), program.quadraticValue(k));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      for (int k = program.rowStart(row); k < program.rowEnd(row); k++) {
        copy.addEntry(program.column(k), program.coefficient(k));
      }
      copy.endRow(program.rowLower(row), program.rowUpper(row));
    }
    return copy.build();
  }

  public static void main(String[] args) {
    Result result =
        Mbi.defaults().withSolver(SolverChoice.named("diving")).solve(new Microgrids().problem);
    System.out.printf(Locale.ROOT, "%s finds cost %.2f%n", result.solver(), result.objective());
  }
}
