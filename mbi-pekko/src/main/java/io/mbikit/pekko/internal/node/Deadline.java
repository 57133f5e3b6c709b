package io.mbikit.pekko.internal.node;

import io.mbikit.api.SolverException;
import java.time.Duration;

/** A moment on the monotonic clock. */
record Deadline(long nanos) {
  static Deadline in(Duration time) {
    return new Deadline(System.nanoTime() + time.toNanos());
  }

  boolean passed() {
    return System.nanoTime() - nanos >= 0;
  }

  /** Sleeps while a cluster forms. An interrupt gives that up, and stays set. */
  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SolverException("Interrupted while waiting for workers.", e);
    }
  }
}
