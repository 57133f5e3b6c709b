package io.mbikit.cli.traffic;

import io.mbikit.api.SolverException;
import io.mbikit.cli.internal.Output;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Run a controller in closed loop with SUMO. */
@Command(name = "simulate", description = "Run a controller in closed loop with SUMO.")
public final class SimulateCommand implements Callable<Integer> {
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    throw new SolverException("This build has no 'simulate' command");
  }
}
