package io.mbikit.api;

import io.mbikit.api.spi.SolverChoice;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A way to solve a problem. Implementations are immutable: each {@code with} returns a copy. */
public interface Algorithm {
  /**
   * Solves the problem and returns a checked result.
   *
   * @throws ModelException if the problem or the start is refused
   * @throws SolverException if a back end is missing, refuses a sub-problem or answers wrongly
   */
  Result solve(Problem problem);

  /** Sets the wall time after which the best point so far is returned. There is none by default. */
  Algorithm withTimeLimit(Duration limit);

  /** Stops once {@link Result#gap()} is at most this fraction. */
  Algorithm withGap(double fraction);

  /** Sets the point to start from. */
  Algorithm withStart(double[] point);

  /** Sets which back ends solve what. The default is {@link SolverChoice#automatic()}. */
  Algorithm withSolver(SolverChoice choice);

  Algorithm withThreads(int threads);

  /** Sets a test, polled from any thread, that ends the run with its best point once true. */
  Algorithm withCancellation(BooleanSupplier cancelled);

  /** Sets a listener, which is called on the solving thread after each round. */
  Algorithm withListener(Consumer<Progress> listener);
}
