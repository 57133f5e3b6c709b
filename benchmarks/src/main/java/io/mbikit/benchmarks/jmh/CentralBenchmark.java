package io.mbikit.benchmarks.jmh;

import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.benchmarks.problems.Models;
import io.mbikit.core.Central;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** One solver on a whole problem, with all processors. Building the problem is not timed. */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class CentralBenchmark extends SolveWorkload {
  /** The gap that is to be proved. */
  public static final double GAP = 0.01;

  /** A source as in {@link Models}. */
  @Param("traffic-20-1")
  public String model;

  @Param(AUTOMATIC)
  public String solver;

  /** The objective to reach. Without one, the solve ends when it has proved {@link #GAP}. */
  @Param("NaN")
  public double target;

  @Param("60")
  public double limitSeconds;

  private Problem problem;
  private Central algorithm;

  @Setup
  public void load() {
    problem = Models.load(model);
    Central central =
        Central.defaults()
            .withSolver(choice(solver))
            .withThreads(Runtime.getRuntime().availableProcessors())
            .withTimeLimit(duration(limitSeconds));
    algorithm = Double.isNaN(target) ? central.withGap(GAP) : central.withTarget(target);
  }

  @Benchmark
  public Result solve() {
    return keep(algorithm.solve(problem));
  }
}
