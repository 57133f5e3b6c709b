package io.mbikit.pekko;

import io.mbikit.api.spi.Feature;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Solver;
import io.mbikit.api.spi.SolverChoice;
import io.mbikit.api.spi.Solvers;
import io.mbikit.api.spi.Workspace;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The built-in solver, which first does what a test tells it, and counts its workspaces. */
final class ScriptedSolver implements Solver {
  static final Solver BUILTIN = Solvers.installed().get("builtin");

  final AtomicInteger open = new AtomicInteger();
  volatile Consumer<Limits> beforeSolve = limits -> {};
  volatile Map<String, String> lastOptions = Map.of();

  /** Returns a caller's choice of this solver, which leaves the script to each worker's own. */
  static SolverChoice choice() {
    return SolverChoice.of(new ScriptedSolver());
  }

  /** Waits for a condition, and fails if it never comes. */
  static void await(BooleanSupplier condition) {
    Limits patience = Limits.none().withTimeLimit(Duration.ofSeconds(90));
    while (!condition.getAsBoolean()) {
      if (patience.secondsLeft() <= 0) {
        throw new AssertionError("The condition never came true");
      }
      LockSupport.parkNanos(5_000_000);
    }
  }

  /** Starts a worker that has this solver and the built-in one. */
  Worker serve(Network network) {
    return Worker.start(network, Solvers.of(BUILTIN, this), 1);
  }

  @Override
  public String name() {
    return "scripted";
  }

  @Override
  public Set<Feature> features() {
    return BUILTIN.features();
  }

  @Override
  public Workspace open(Program program, Map<String, String> options) {
    lastOptions = options;
    Workspace real = BUILTIN.open(program, Map.of());
    open.incrementAndGet();
    return (Workspace)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Workspace.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("solve")) {
                beforeSolve.accept((Limits) arguments[0]);
              } else if (method.getName().equals("close")) {
                open.decrementAndGet();
              }
              try {
                return method.invoke(real, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }
}
