package io.mbikit.benchmarks.jmh;

import io.mbikit.api.Result;
import io.mbikit.api.spi.SolverChoice;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A benchmark of whole solves. */
public abstract class SolveWorkload extends Workload {
  /** The value of a {@code solver} parameter that leaves the choice to the algorithm. */
  public static final String AUTOMATIC = "automatic";

  private @Nullable Result result;

  /** Returns the result of the last call. */
  public final Result result() {
    return Objects.requireNonNull(result);
  }

  /** Each benchmark method ends with this. */
  protected final Result keep(Result solved) {
    called();
    result = solved;
    return solved;
  }

  static SolverChoice choice(String solver) {
    return solver.equals(AUTOMATIC) ? SolverChoice.automatic() : SolverChoice.named(solver);
  }

  static Duration duration(double seconds) {
    return Duration.ofNanos((long) (seconds * 1e9));
  }
}
