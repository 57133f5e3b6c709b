package io.mbikit.cli.cluster;

import io.mbikit.api.SolverException;
import io.mbikit.cli.internal.Output;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Start a cluster node that solves agents for others. */
@Command(name = "worker", description = "Start a cluster node that solves agents for others.")
public final class WorkerCommand implements Callable<Integer> {
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    throw new SolverException("This build has no 'worker' command");
  }
}
