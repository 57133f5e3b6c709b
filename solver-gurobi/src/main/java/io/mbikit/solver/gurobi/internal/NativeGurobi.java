package io.mbikit.solver.gurobi.internal;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;
import com.gurobi.gurobi.GRBModel;
import io.mbikit.api.SolverException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The one environment that all models share. It is not thread-safe, so calls take turns. It starts
 * with the first model, and gives its licence back once it has had none for a while, or at exit.
 */
public final class NativeGurobi implements Gurobi {
  private static final long IDLE_SECONDS = 10;

  final ReentrantLock lock = new ReentrantLock();

  private @Nullable GRBEnv environment;
  private int models;
  private long lastUseNanos;
  private boolean releasePending;
  private boolean hooked;

  @Override
  public Optional<String> problem() {
    lock.lock();
    try {
      if (environment == null) {
        start().dispose();
      }
      return Optional.empty();
    } catch (GRBException e) {
      return Optional.of(explain(e));
    } catch (LinkageError e) {
      return Optional.of(
          "its native code did not load (" + e + "). Use Gurobi's jar for this platform.");
    } finally {
      lock.unlock();
    }
  }

  @Override
  public Model load(Translation translation, Map<String, String> options) {
    lock.lock();
    try {
      if (environment == null) {
        environment = start();
        hookOnce();
      }
      var model = new GRBModel(environment);
      models++;
      try {
        return new NativeModel(this, model, translation, options);
      } catch (GRBException | RuntimeException e) {
        dispose(model);
        throw e;
      }
    } catch (GRBException e) {
      throw failure(e);
    } finally {
      lock.unlock();
    }
  }

  void dispose(GRBModel model) {
    lock.lock();
    try {
      model.dispose();
      models--;
      lastUseNanos = System.nanoTime();
      releaseLater();
    } finally {
      lock.unlock();
    }
  }

  /** Starts empty, so that the licence banner is silenced too. */
  private static GRBEnv start() throws GRBException {
    var started = new GRBEnv(true);
    try {
      started.set(GRB.IntParam.OutputFlag, 0);
      started.start();
      return started;
    } catch (GRBException e) {
      started.dispose();
      throw e;
    }
  }

  private void releaseLater() {
    if (models == 0 && !releasePending) {
      releasePending = true;
      CompletableFuture.delayedExecutor(IDLE_SECONDS, TimeUnit.SECONDS)
          .execute(this::releaseIfIdle);
    }
  }

  private void releaseIfIdle() {
    lock.lock();
    try {
      releasePending = false;
      if (System.nanoTime() - lastUseNanos >= TimeUnit.SECONDS.toNanos(IDLE_SECONDS)) {
        release();
      } else {
        releaseLater();
      }
    } finally {
      lock.unlock();
    }
  }

  private void hookOnce() {
    if (!hooked) {
      hooked = true;
      Runtime.getRuntime().addShutdownHook(new Thread(this::release, "mbi-gurobi-release"));
    }
  }

  /** Does not wait for a running solve, which would hold up the exit. */
  private void release() {
    if (!lock.tryLock()) {
      return;
    }
    try {
      GRBEnv idle = environment;
      if (models == 0 && idle != null) {
        environment = null;
        idle.dispose();
      }
    } catch (GRBException e) {
      throw failure(e);
    } finally {
      lock.unlock();
    }
  }

  static SolverException failure(GRBException e) {
    return new SolverException("Solver 'gurobi' failed: " + explain(e), e);
  }

  private static String explain(GRBException e) {
    String advice =
        switch (e.getErrorCode()) {
          case GRB.Error.NO_LICENSE ->
              "Install a Gurobi licence and name its file in GRB_LICENSE_FILE, or choose another solver.";
          case GRB.Error.SIZE_LIMIT_EXCEEDED -> "Use a full licence, or choose another solver.";
          default -> "See Gurobi's list of error codes, or choose another solver.";
        };
    return String.valueOf(e.getMessage()).strip() + " (error " + e.getErrorCode() + "). " + advice;
  }
}
