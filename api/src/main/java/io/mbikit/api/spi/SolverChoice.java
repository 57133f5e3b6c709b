package io.mbikit.api.spi;

import io.mbikit.api.SolverException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Decides which back end takes a program. Immutable and thread-safe. */
public final class SolverChoice {
  private static final List<Solver> INSTALLED =
      ServiceLoader.load(Solver.class).stream().map(ServiceLoader.Provider::get).toList();

  private final @Nullable Solver fixed;

  private SolverChoice(@Nullable Solver fixed) {
    this.fixed = fixed;
  }

  /** Takes, for each program, the available back end that rates itself highest. */
  public static SolverChoice automatic() {
    return new SolverChoice(null);
  }

  /** Takes the installed back end of this name for everything. */
  public static SolverChoice named(String name) {
    return of(
        INSTALLED.stream()
            .filter(solver -> solver.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new SolverException("No solver is named '" + name + "'")));
  }

  /** Takes this back end for everything. */
  public static SolverChoice of(Solver solver) {
    return new SolverChoice(solver);
  }

  /** Returns the back end for an agent's or a group's sub-problem. */
  public Solver forPart(Program program) {
    if (fixed != null) {
      return fixed;
    }
    return INSTALLED.stream()
        .filter(solver -> Workspaces.refusal(solver, program).isEmpty())
        .sorted(Comparator.comparingInt(solver -> -solver.rating(program)))
        .filter(solver -> solver.unavailableReason().isEmpty())
        .findFirst()
        .orElseThrow(() -> new SolverException("No installed solver takes this problem"));
  }

  /** Returns the back end for a centralised solve. */
  public Solver forWhole(Program program) {
    return forPart(program);
  }

  /** Loads a program into a back end that this choice returned, with the options meant for it. */
  public Workspace open(Solver solver, Program program) {
    return Workspaces.open(solver, program, Map.of());
  }
}
