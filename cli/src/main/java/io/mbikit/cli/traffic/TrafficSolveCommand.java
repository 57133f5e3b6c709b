package io.mbikit.cli.traffic;

import io.mbikit.api.SolverException;
import io.mbikit.cli.internal.Output;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Plan one control step at an intersection. */
@Command(name = "solve", description = "Plan one control step at an intersection.")
public final class TrafficSolveCommand implements Callable<Integer> {
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    throw new SolverException("This build has no 'solve' command");
  }
}
