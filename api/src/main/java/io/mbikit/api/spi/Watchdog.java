package io.mbikit.api.spi;

import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Watches for cancellation while the solving thread is inside a call that cannot poll for it. */
public final class Watchdog implements AutoCloseable {
  private static final long PERIOD_MILLIS = 20;
  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private final Limits limits;
  private final Runnable interrupt;
  private final ScheduledFuture<?> polling;
  private boolean closed;

  private Watchdog(Limits limits, Runnable interrupt) {
    this.limits = limits;
    this.interrupt = interrupt;
    this.polling =
        TIMER.scheduleWithFixedDelay(
            this::poll, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  /**
   * Runs the action on another thread every 20 ms while the limits are cancelled, and never after
   * {@link #close} has returned. It repeats because solvers miss a request that comes too early.
   */
  public static Watchdog start(Limits limits, Runnable interrupt) {
    return new Watchdog(limits, interrupt);
  }

  private synchronized void poll() {
    if (!closed && limits.cancelled()) {
      interrupt.run();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    polling.cancel(false);
  }

  private static ScheduledThreadPoolExecutor timer() {
    var timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              var thread = new Thread(task, "mbi-solver-watchdog");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(5, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }
}
