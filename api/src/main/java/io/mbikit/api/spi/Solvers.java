package io.mbikit.api.spi;

import io.mbikit.api.SolverException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The back ends that a class loader offers. One that fails to load is listed as unavailable and
 * hides no other. Finding them loads no native code. Thread-safe.
 */
public final class Solvers {
  /** A service loader that cannot read the class path fails for ever, so the search must end. */
  private static final int MAX_PROVIDERS = 1000;

  private final List<InstalledSolver> found;

  private Solvers(List<InstalledSolver> found) {
    this.found = List.copyOf(found);
  }

  private static final class Default {
    static final Solvers INSTANCE = from(Solver.class.getClassLoader());
  }

  /** Returns the back ends on the class path or module path of this library. */
  public static Solvers installed() {
    return Default.INSTANCE;
  }

  /** Returns the back ends that a loader and its parents offer. */
  public static Solvers from(ClassLoader loader) {
    var found = new ArrayList<InstalledSolver>();
    Iterator<Solver> providers = ServiceLoader.load(Solver.class, loader).iterator();
    for (int count = 0; count < MAX_PROVIDERS; count++) {
      try {
        if (!providers.hasNext()) {
          break;
        }
        add(providers.next(), found);
      } catch (ServiceConfigurationError | LinkageError e) {
        found.add(new InstalledSolver(providerName(e), InstalledSolver.loadFailure(e)));
      }
    }
    return new Solvers(found);
  }

  /** Returns just these back ends. */
  public static Solvers of(Solver... solvers) {
    var found = new ArrayList<InstalledSolver>();
    for (Solver solver : solvers) {
      add(solver, found);
    }
    return new Solvers(found);
  }

  /** Returns them all, in the order found. */
  public List<InstalledSolver> list() {
    return found;
  }

  /**
   * Returns the back end of this name, in any letter case.
   *
   * @throws SolverException if there is none or it cannot run here
   */
  public Solver get(String name) {
    return find(name).require();
  }

  InstalledSolver find(String name) {
    for (InstalledSolver candidate : found) {
      if (candidate.name().equalsIgnoreCase(name)) {
        return candidate;
      }
    }
    throw new SolverException(
        "No solver is named '"
            + name
            + "'. Choose one of "
            + found
            + ", or put its jar on the class path (ours are named io.mbikit:solver-NAME).");
  }

  private static void add(Solver solver, List<InstalledSolver> found) {
    String type = solver.getClass().getName();
    InstalledSolver entry;
    try {
      entry = new InstalledSolver(solver);
    } catch (RuntimeException | LinkageError e) {
      entry = new InstalledSolver(type, InstalledSolver.loadFailure(e));
    }
    for (InstalledSolver earlier : found) {
      if (earlier.name().equalsIgnoreCase(entry.name())) {
        found.add(
            new InstalledSolver(
                type, "another solver is named '" + entry.name() + "'. Rename or remove one."));
        return;
      }
    }
    found.add(entry);
  }

  /** The service loader names a provider that it cannot load only in its message. */
  private static String providerName(Throwable error) {
    String message = String.valueOf(error.getMessage());
    Matcher name =
        Pattern.compile("(?:Provider |Solver: )([\\w$.]+) (?:not|could|Unable)").matcher(message);
    if (name.find()) {
      return name.group(1);
    }
    Matcher type = Pattern.compile("[\\w$]+(?:/[\\w$]+)+").matcher(message);
    return error instanceof LinkageError && type.find()
        ? type.group().replace('/', '.')
        : "plug-in";
  }
}
