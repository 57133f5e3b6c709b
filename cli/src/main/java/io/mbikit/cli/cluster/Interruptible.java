package io.mbikit.cli.cluster;

import io.mbikit.cli.internal.Interrupt;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C into an interrupt of the thread that opened this, until it is closed. */
final class Interruptible implements AutoCloseable {
  private static final long POLL_MILLIS = 50;

  private final Thread waiting = Thread.currentThread();
  private final BooleanSupplier requested = Interrupt.watch();
  private final ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
  private boolean ended;

  Interruptible() {
    var unused = watcher.scheduleWithFixedDelay(this::look, 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  private synchronized void look() {
    if (!ended && requested.getAsBoolean()) {
      ended = true;
      waiting.interrupt();
    }
  }

  /** Also clears the interrupt, which would otherwise break the writing of files. */
  @Override
  public synchronized void close() {
    ended = true;
    watcher.shutdownNow();
    Thread.interrupted();
  }
}
