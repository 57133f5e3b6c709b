package io.mbikit.core.internal.search;

import io.mbikit.api.ModelException;
import io.mbikit.api.Progress;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.SolverChoice;
import io.mbikit.core.Execution;
import io.mbikit.core.MoveSource;
import io.mbikit.core.StartSource;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The validated options of a run. Each {@code with} changes a copy and never this object. */
public final class Settings implements Cloneable {
  boolean paper;
  @Nullable Duration timeLimit;
  @Nullable Double gap;
  double @Nullable [] start;
  SolverChoice solvers = SolverChoice.automatic();
  int threads = Runtime.getRuntime().availableProcessors();
  BooleanSupplier cancelled = () -> false;
  @Nullable Consumer<Progress> listener;
  int roundLimit = Integer.MAX_VALUE;
  long seed = 1;
  @Nullable Double penalty;
  boolean bound;
  int effort = 1;
  List<StartSource> startSources = List.of();
  List<MoveSource> moveSources = List.of();
  @Nullable Ingredient omitted;
  Execution execution = Execution.threads();

  public Settings asPaper() {
    return with(s -> s.paper = true);
  }

  public Settings withTimeLimit(Duration limit) {
    require(!limit.isNegative(), "The time limit must not be negative", limit);
    return with(s -> s.timeLimit = limit);
  }

  public Settings withGap(double fraction) {
    require(fraction >= 0 && Double.isFinite(fraction), "The gap must be 0 or more", fraction);
    return with(s -> s.gap = fraction);
  }

  public Settings withStart(double[] point) {
    return with(s -> s.start = point.clone());
  }

  public Settings withSolver(SolverChoice choice) {
    return with(s -> s.solvers = choice);
  }

  public Settings withThreads(int count) {
    require(count >= 1 && count <= 1024, "The number of threads must be from 1 to 1024", count);
    return with(s -> s.threads = count);
  }

  public Settings withCancellation(BooleanSupplier test) {
    return with(s -> s.cancelled = test);
  }

  public Settings withListener(Consumer<Progress> consumer) {
    return with(s -> s.listener = consumer);
  }

  public Settings withRoundLimit(int rounds) {
    require(rounds >= 0, "The round limit must be 0 or more", rounds);
    return with(s -> s.roundLimit = rounds);
  }

  public Settings withSeed(long value) {
    return with(s -> s.seed = value);
  }

  public Settings withPenalty(double weight) {
    require(weight > 0 && Double.isFinite(weight), "The penalty must be positive", weight);
    return with(s -> s.penalty = weight);
  }

  public Settings withBound(boolean wanted) {
    return with(s -> s.bound = wanted);
  }

  public Settings withEffort(int level) {
    require(level >= 0, "The effort must be 0 or more", level);
    return with(s -> s.effort = level);
  }

  public Settings withStartSource(StartSource source) {
    return with(s -> s.startSources = appended(startSources, source));
  }

  public Settings withMoveSource(MoveSource source) {
    return with(s -> s.moveSources = appended(moveSources, source));
  }

  public Settings withExecution(Execution where) {
    return with(s -> s.execution = where);
  }

  public Settings without(Ingredient ingredient) {
    return with(s -> s.omitted = ingredient);
  }

  boolean uses(Ingredient ingredient) {
    return ingredient != omitted;
  }

  boolean wantsBound() {
    return bound || gap != null;
  }

  /** Starts the clock. Interrupting the calling thread cancels the run too. */
  Limits startLimits() {
    Thread caller = Thread.currentThread();
    Limits limits =
        Limits.none().withCancellation(() -> cancelled.getAsBoolean() || caller.isInterrupted());
    return timeLimit == null ? limits : limits.withTimeLimit(timeLimit);
  }

  private Settings with(Consumer<Settings> change) {
    try {
      var copy = (Settings) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private static <T> List<T> appended(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new ModelException(rule + ", but it is " + value);
    }
  }
}
