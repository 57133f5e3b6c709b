package io.mbikit.cli;

import io.mbikit.cli.internal.Output;
import io.mbikit.cli.internal.SolveOptions;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "solve", description = "Solve a model file.")
final class SolveCommand implements Callable<Integer> {
  @Mixin private SolveOptions options = new SolveOptions();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    throw new io.mbikit.api.SolverException("This build reads no model files");
  }
}
