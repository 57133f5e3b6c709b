package io.mbikit.cli.traffic;

import io.mbikit.api.SolverException;
import io.mbikit.cli.internal.Output;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Run the paper's grid of simulations and draw its figures. */
@Command(name = "study", description = "Run the paper's grid of simulations and draw its figures.")
public final class StudyCommand implements Callable<Integer> {
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    throw new SolverException("This build has no 'study' command");
  }
}
