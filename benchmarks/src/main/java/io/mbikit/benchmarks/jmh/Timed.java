package io.mbikit.benchmarks.jmh;

import java.util.List;

/**
 * What JMH measured.
 *
 * @param workload the benchmark's instance, which holds its last answer
 * @param millis the time of one operation in each iteration
 */
public record Timed<W extends Workload>(W workload, List<Double> millis) {

  /** Returns the {@link Yardstick}'s time just before each iteration. */
  public List<Double> yardstickMillis() {
    return workload.yardstickMillis();
  }
}
