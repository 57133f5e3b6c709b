package io.mbikit.benchmarks.suites;

import io.mbikit.benchmarks.problems.Models;
import io.mbikit.core.Mbi;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.concurrent.atomic.AtomicLong;

/** Measures the memory that a solve holds on to, by collecting garbage between its rounds. */
final class LiveHeap {
  private static final int SAMPLES = 6;

  private LiveHeap() {}

  /** Returns the most bytes that the problem and the solve held at any sampled round. */
  static long peak(String source, int rounds) {
    long before = afterCollection();
    int interval = Math.max(1, rounds / SAMPLES);
    var peak = new AtomicLong(before);
    Mbi.defaults()
        .withListener(
            progress -> {
              if ((rounds - progress.round()) % interval == 0) {
                peak.accumulateAndGet(afterCollection(), Math::max);
              }
            })
        .solve(Models.load(source));
    return peak.get() - before;
  }

  private static long afterCollection() {
    ManagementFactory.getMemoryMXBean().gc();
    // The figure at the collection's end leaves out buffers that threads have claimed since.
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
