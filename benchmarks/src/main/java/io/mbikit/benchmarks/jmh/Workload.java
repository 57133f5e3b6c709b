package io.mbikit.benchmarks.jmh;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** A benchmark that keeps its last answer, so that what was timed is also what is judged. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public abstract class Workload {
  private static final AtomicReference<Workload> FINISHED = new AtomicReference<>();

  private final List<Double> yardstickMillis = new ArrayList<>();
  private long allocatedBefore;
  private long calls;
  private long bytesPerCall;

  /** Hands over the workload that JMH last ran in this JVM. */
  static Workload takeFinished() {
    return Objects.requireNonNull(FINISHED.getAndSet(null));
  }

  @Setup(Level.Iteration)
  public void beginIteration(IterationParams iteration) {
    if (iteration.getType() == IterationType.MEASUREMENT) {
      yardstickMillis.add(Yardstick.millis());
    }
    calls = 0;
    allocatedBefore = allocatedByThisThread();
  }

  @TearDown(Level.Iteration)
  public void endIteration() {
    bytesPerCall = (allocatedByThisThread() - allocatedBefore) / Math.max(1, calls);
    FINISHED.set(this);
  }

  /** Counts a call of the benchmark method. */
  final void called() {
    calls++;
  }

  final List<Double> yardstickMillis() {
    return yardstickMillis;
  }

  /** Returns what one call allocated on the calling thread, in the last iteration. */
  public final long bytesPerCall() {
    return bytesPerCall;
  }

  private static long allocatedByThisThread() {
    return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
  }
}
