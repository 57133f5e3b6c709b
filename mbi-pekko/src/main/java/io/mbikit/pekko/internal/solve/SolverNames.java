package io.mbikit.pekko.internal.solve;

import io.mbikit.api.SolverException;
import io.mbikit.api.spi.InstalledSolver;
import io.mbikit.api.spi.Solver;
import io.mbikit.api.spi.SolverChoice;
import io.mbikit.api.spi.Solvers;
import io.mbikit.pekko.internal.solve.Fault.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A {@link SolverChoice} on its way to a worker, which has to make the same choices or refuse.
 *
 * @param candidates what an automatic choice picks from; empty if nothing is automatic
 */
record SolverNames(
    Optional<Named> continuous,
    Optional<Named> integer,
    List<String> candidates,
    Map<String, Map<String, String>> options) {

  /** A back end's name, and its class, which is compared and never loaded. */
  record Named(String name, String type) {
    static Named of(Solver solver) {
      return new Named(solver.name(), solver.getClass().getName());
    }
  }

  static SolverNames of(SolverChoice choice) {
    boolean automatic = choice.continuous().isEmpty() || choice.integer().isEmpty();
    return new SolverNames(
        choice.continuous().map(Named::of),
        choice.integer().map(Named::of),
        automatic ? names(choice.solvers()) : List.of(),
        choice.options());
  }

  /** Makes the choice again from a worker's back ends. */
  SolverChoice resolve(Solvers installed) {
    SolverChoice choice = SolverChoice.automatic(candidatesAmong(installed));
    if (continuous.isPresent()) {
      choice = choice.withContinuous(find(continuous.get(), installed));
    }
    if (integer.isPresent()) {
      choice = choice.withInteger(find(integer.get(), installed));
    }
    List<String> usable = new ArrayList<>(names(choice.solvers()));
    continuous.ifPresent(named -> usable.add(named.name()));
    integer.ifPresent(named -> usable.add(named.name()));
    for (var solver : options.entrySet()) {
      // Options for a back end that can never be chosen do nothing at the caller either.
      if (usable.contains(solver.getKey())) {
        for (var option : solver.getValue().entrySet()) {
          choice = choice.withOption(solver.getKey(), option.getKey(), option.getValue());
        }
      }
    }
    return choice;
  }

  private Solvers candidatesAmong(Solvers installed) {
    List<String> own = names(installed);
    if (own.equals(candidates)) {
      return installed;
    }
    // The slower way, since asking whether a back end is available loads its native code.
    var same = new ArrayList<Solver>();
    for (String name : candidates) {
      if (!own.contains(name)) {
        throw new Refusal(
            "has no solver '"
                + name
                + "', which the automatic choice could take here. Install the same solvers on"
                + " every node, or name one of "
                + own
                + ".");
      }
      if (installed.list().get(own.indexOf(name)).available()) {
        same.add(installed.get(name));
      }
    }
    return Solvers.of(same.toArray(Solver[]::new));
  }

  private static Solver find(Named wanted, Solvers installed) {
    Solver solver;
    try {
      solver = installed.get(wanted.name());
    } catch (SolverException e) {
      throw new Refusal("cannot use the solver '" + wanted.name() + "'. " + e.getMessage());
    }
    if (!Named.of(solver).equals(wanted)) {
      throw new Refusal(
          "has a solver '"
              + wanted.name()
              + "' of class "
              + solver.getClass().getName()
              + ", not "
              + wanted.type()
              + ". Only a solver's name and options travel, so install it there as a plug-in.");
    }
    return solver;
  }

  private static List<String> names(Solvers solvers) {
    return solvers.list().stream().map(InstalledSolver::name).toList();
  }
}
