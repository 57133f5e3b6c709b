package io.mbikit.cli.cluster;

import io.mbikit.cli.internal.Converters;
import io.mbikit.cli.internal.ExitStatus;
import io.mbikit.cli.internal.Output;
import io.mbikit.cli.internal.PluginOptions;
import io.mbikit.pekko.Worker;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Start a cluster node that solves agents for others. */
@Command(name = "worker", description = "Start a cluster node that solves agents for others.")
public final class WorkerCommand implements Callable<Integer> {
  private static final int DEFAULT_PORT = 7355;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address at which other nodes reach this one. Default: 127.0.0.1.")
  private @Nullable String host;

  @Option(
      names = "--bind",
      paramLabel = "HOST",
      description = "The address to listen at, if that differs: in a container, or behind NAT.")
  private @Nullable String bindHost;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port, or 0 for any free one. Default: " + DEFAULT_PORT + ".")
  private int port = DEFAULT_PORT;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Solve on this many threads. Default: one for each processor.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private SafetyOptions safety = new SafetyOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() throws IOException {
    try (Worker worker =
            Worker.start(safety.network(host, bindHost, port), plugins.solvers(), threads);
        var untilStopped = new Interruptible()) {
      output.print(
          Map.of("address", worker.address(), "tls", safety.usesTls(), "threads", threads),
          out -> out.println("Worker listening at " + worker.address()));
      worker.await();
    } catch (InterruptedException e) {
      // Ctrl-C or SIGTERM, which is how a worker is meant to end.
    }
    return ExitStatus.DONE;
  }
}
