package io.mbikit.core.internal.run;

import io.mbikit.api.ModelException;
import io.mbikit.api.Progress;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.SolverChoice;
import io.mbikit.core.Execution;
import io.mbikit.core.MoveSource;
import io.mbikit.core.StartSource;
import io.mbikit.core.agent.Channel;
import io.mbikit.core.algorithms.PenalizedMbi;
import io.mbikit.core.algorithms.Selection;
import io.mbikit.core.internal.decomposition.SubproblemSolver;
import io.mbikit.core.internal.search.Ingredient;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The validated options of a run. Each {@code with} changes a copy and never this object. */
public final class RunOptions implements Cloneable {
  public boolean paper;
  public @Nullable Duration timeLimit;
  public @Nullable Double gap;
  public double @Nullable [] start;
  public SolverChoice solvers = SolverChoice.automatic();
  public int threads = Runtime.getRuntime().availableProcessors();
  public BooleanSupplier cancelled = () -> false;
  public @Nullable Consumer<Progress> listener;
  public int roundLimit = Integer.MAX_VALUE;
  public long seed = 1;
  public PenalizedMbi descent = new PenalizedMbi();
  public Channel channel = Channel.reliable();

  /** False in the search for a nearest point, which must not start another. */
  public boolean explains = true;

  public boolean bound;
  public int effort = 1;
  public List<StartSource> startSources = List.of();
  public List<MoveSource> moveSources = List.of();
  public @Nullable Ingredient omitted;
  public Execution execution = Execution.threads();

  /** What the last step left, if this is a step of a receding horizon. */
  public @Nullable HorizonMemory memory;

  RunOptions withMemory(HorizonMemory kept) {
    return with(s -> s.memory = kept);
  }

  public RunOptions asPaper() {
    return with(s -> s.paper = true);
  }

  public RunOptions withTimeLimit(Duration limit) {
    require(!limit.isNegative(), "The time limit must not be negative", limit);
    return with(s -> s.timeLimit = limit);
  }

  public RunOptions withGap(double fraction) {
    require(fraction >= 0 && Double.isFinite(fraction), "The gap must be 0 or more", fraction);
    return with(s -> s.gap = fraction);
  }

  public RunOptions withStart(double[] point) {
    return with(s -> s.start = point.clone());
  }

  public RunOptions withSolver(SolverChoice choice) {
    return with(s -> s.solvers = choice);
  }

  public RunOptions withThreads(int count) {
    require(count >= 1 && count <= 1024, "The number of threads must be from 1 to 1024", count);
    return with(s -> s.threads = count);
  }

  public RunOptions withCancellation(BooleanSupplier test) {
    return with(s -> s.cancelled = test);
  }

  public RunOptions withListener(Consumer<Progress> consumer) {
    return with(s -> s.listener = consumer);
  }

  public RunOptions withRoundLimit(int rounds) {
    require(rounds >= 0, "The round limit must be 0 or more", rounds);
    return with(s -> s.roundLimit = rounds);
  }

  public RunOptions withSeed(long value) {
    return with(s -> s.seed = value);
  }

  public RunOptions withPenalty(double weight) {
    require(weight > 0 && Double.isFinite(weight), "The penalty must be positive", weight);
    return withPenalty(round -> weight);
  }

  public RunOptions withPenalty(IntToDoubleFunction schedule) {
    return with(s -> s.descent = descent.withPenalty(schedule));
  }

  public RunOptions withSelection(Selection rule) {
    return with(s -> s.descent = descent.withSelection(rule));
  }

  public RunOptions withChannel(Channel network) {
    return with(s -> s.channel = network);
  }

  /** Returns the options of the search for a nearest point, within this run's limits. */
  RunOptions forExplanation(Limits limits) {
    return new RunOptions()
        .with(
            s -> {
              s.solvers = solvers;
              s.threads = threads;
              s.cancelled = () -> SubproblemSolver.expired(limits);
              s.explains = false;
            });
  }

  public RunOptions withBound(boolean wanted) {
    return with(s -> s.bound = wanted);
  }

  public RunOptions withEffort(int level) {
    require(level >= 0, "The effort must be 0 or more", level);
    return with(s -> s.effort = level);
  }

  public RunOptions withStartSource(StartSource source) {
    return with(s -> s.startSources = appended(startSources, source));
  }

  public RunOptions withMoveSource(MoveSource source) {
    return with(s -> s.moveSources = appended(moveSources, source));
  }

  public RunOptions withExecution(Execution where) {
    return with(s -> s.execution = where);
  }

  public RunOptions without(Ingredient ingredient) {
    return with(s -> s.omitted = ingredient);
  }

  public boolean wantsBound() {
    return bound || gap != null;
  }

  /** Starts the clock. Interrupting the calling thread cancels the run too. */
  public Limits startLimits() {
    Thread caller = Thread.currentThread();
    var seen = new AtomicBoolean();
    // Once seen, a cancellation stands: a solver's library may clear the thread's interrupt.
    Limits limits =
        Limits.none()
            .withCancellation(
                () -> {
                  if (!seen.get() && (cancelled.getAsBoolean() || caller.isInterrupted())) {
                    seen.set(true);
                  }
                  return seen.get();
                });
    return timeLimit == null ? limits : limits.withTimeLimit(timeLimit);
  }

  private RunOptions with(Consumer<RunOptions> change) {
    try {
      var copy = (RunOptions) super.clone();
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
