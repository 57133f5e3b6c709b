package io.mbikit.benchmarks.jmh;

import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.benchmarks.problems.Models;
import io.mbikit.core.Mbi;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** MBI on a problem in memory with no knowledge of its domain, as {@code mbi solve} does it. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class ModelBenchmark extends SolveWorkload {
  /** A source as in {@link Models}. */
  @Param({"traffic-30-1", "charging-30-1", "grid-30-1"})
  public String model;

  /** Either {@code mbi} or {@code paper}. */
  @Param("mbi")
  public String method;

  @Param(AUTOMATIC)
  public String solver;

  /** Zero keeps the default, one thread for each processor. */
  @Param("0")
  public int threads;

  /** Zero means no limit. */
  @Param("0")
  public double limitSeconds;

  private Problem problem;
  private Mbi algorithm;

  @Setup
  public void load() {
    problem = Models.load(model);
    algorithm =
        switch (method) {
          case "mbi" -> Mbi.defaults();
          case "paper" -> Mbi.paper().withStart(Models.start(model, problem));
          default -> throw new IllegalArgumentException("The method is mbi or paper: " + method);
        };
    algorithm = algorithm.withSolver(choice(solver));
    if (threads > 0) {
      algorithm = algorithm.withThreads(threads);
    }
    if (limitSeconds > 0) {
      algorithm = algorithm.withTimeLimit(duration(limitSeconds));
    }
  }

  @Benchmark
  public Result solve() {
    return keep(algorithm.solve(problem));
  }
}
