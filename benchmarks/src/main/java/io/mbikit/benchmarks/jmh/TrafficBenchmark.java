package io.mbikit.benchmarks.jmh;

import io.mbikit.api.Result;
import io.mbikit.core.Mbi;
import io.mbikit.traffic.TrafficModel;
import io.mbikit.traffic.TrafficState;
import io.mbikit.traffic.TrafficStates;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One control step from a state, compilation included, as {@code mbi traffic solve} does it. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class TrafficBenchmark extends SolveWorkload {
  @Param({"10", "15", "20", "25", "30", "60"})
  public int agents;

  @Param("1")
  public long seed;

  /** Zero keeps the default, one thread for each processor. */
  @Param("0")
  public int threads;

  private TrafficState state;

  @Setup
  public void drawState() {
    state = TrafficStates.random(agents, seed);
  }

  @Benchmark
  public Result mbi() {
    TrafficModel model = TrafficModel.compile(state);
    return solve(model.mbi(), model);
  }

  @Benchmark
  public Result paper() {
    TrafficModel model = TrafficModel.compile(state);
    return solve(model.paper(), model);
  }

  private Result solve(Mbi algorithm, TrafficModel model) {
    return keep((threads == 0 ? algorithm : algorithm.withThreads(threads)).solve(model.problem()));
  }
}
