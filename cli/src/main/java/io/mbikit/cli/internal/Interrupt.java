package io.mbikit.cli.internal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Turns the first Ctrl-C or SIGTERM into a request to stop; a later one ends the process.
 *
 * <p>A shutdown hook would not do: the other hooks would take workers and native libraries away
 * while the solve winds down, and the exit status could no longer be chosen.
 */
public final class Interrupt {
  private static final AtomicBoolean WATCHING = new AtomicBoolean();
  private static final AtomicBoolean REQUESTED = new AtomicBoolean();

  /** The timeout command sends its signal twice: to the process, then to its group. */
  private static final long GRACE_NANOS = 1_000_000_000;

  private static long firstNanos;

  private Interrupt() {}

  /** Starts to watch, and returns a test that is true once the user has asked to stop. */
  public static BooleanSupplier watch() {
    if (!WATCHING.getAndSet(true)) {
      for (String signal : List.of("INT", "TERM")) {
        handle(signal);
      }
    }
    return REQUESTED::get;
  }

  private static synchronized void received() {
    if (!REQUESTED.getAndSet(true)) {
      firstNanos = System.nanoTime();
    } else if (System.nanoTime() - firstNanos > GRACE_NANOS) {
      System.exit(ExitStatus.ABORTED);
    }
  }

  /** By reflection, since the compiler's warning about this class cannot be suppressed. */
  private static void handle(String name) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Object target = new Object();
      InvocationHandler calls =
          (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
              return method.invoke(target, arguments);
            }
            received();
            return null;
          };
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance(name),
              Proxy.newProxyInstance(
                  Interrupt.class.getClassLoader(), new Class<?>[] {handler}, calls));
    } catch (ReflectiveOperationException e) {
      // Under -Xrs, or without the module jdk.unsupported, the signal ends the process as usual.
    }
  }
}
