package io.mbikit.core.internal.search;

import io.mbikit.api.Check;
import io.mbikit.api.Problem;
import io.mbikit.api.Stop;
import io.mbikit.api.spi.Limits;
import io.mbikit.core.internal.agents.Answer;
import io.mbikit.core.internal.agents.Crew;
import io.mbikit.core.internal.agents.Decomposition;
import io.mbikit.core.internal.agents.Parallel;
import io.mbikit.core.internal.agents.Penalty;
import io.mbikit.core.internal.agents.RoundReport;
import io.mbikit.core.internal.agents.Task;
import io.mbikit.core.internal.agents.Update;
import io.mbikit.core.internal.agents.Usage;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** What all phases of one MBI run share. Every round passes through here, and so do the limits. */
final class Run implements AutoCloseable {
  final Problem problem;
  final Settings settings;
  final Limits limits;
  final Decomposition parts;
  final Parallel parallel;
  final Board board;
  final Incumbent incumbent = new Incumbent();
  final SplittableRandom random;

  private final long startNanos = System.nanoTime();
  private final Crew crew;
  private int rounds;
  private double bound = Double.NEGATIVE_INFINITY;

  Run(Problem problem, Settings settings) {
    this.problem = problem;
    this.settings = settings;
    limits = settings.startLimits();
    parallel = new Parallel(settings.threads);
    parts = new Decomposition(problem, parallel);
    board = new Board(parts);
    random = new SplittableRandom(settings.seed);
    crew =
        settings.execution.start(
            new Crew.Job(parts, board.ledger(), settings.solvers, settings.threads));
  }

  /** Goes to a point, outside any round. */
  void jumpTo(double[] point) {
    jump(board.updatesTo(point));
  }

  /** Applies updates, outside any round. */
  void jump(List<Update> updates) {
    board.apply(updates);
    incumbent.offer(board);
    crew.adopt(updates);
  }

  /** Runs a whole round of single-agent moves. */
  RoundReport singleRound(Penalty penalty) {
    beginRound();
    RoundReport report = crew.round(penalty, limits);
    board.apply(report.updates());
    incumbent.offer(board);
    report("single", report.updates());
    return report;
  }

  /** Begins a round of tasks, which {@link #endRound} ends. */
  List<Answer> solve(List<Task> tasks) {
    beginRound();
    return crew.solve(tasks, limits);
  }

  /** Ends a round by telling the agents of the updates that the board has taken. */
  void endRound(String phase, List<Update> updates) {
    if (!updates.isEmpty()) {
      incumbent.offer(board);
      crew.adopt(updates);
    }
    report(phase, updates);
  }

  private void beginRound() {
    if (rounds >= settings.roundLimit) {
      throw Halt.at(Stop.ROUND_LIMIT);
    }
    requireTime();
  }

  private void report(String phase, List<Update> updates) {
    rounds++;
    if (settings.listener != null) {
      settings.listener.accept(
          new Snapshot(
              rounds,
              phase,
              Duration.ofNanos(System.nanoTime() - startNanos),
              oriented(incumbent.objective()),
              settings.wantsBound() ? oriented(bound()) : OptionalDouble.empty(),
              updates.stream().map(Update::agent).sorted().toList(),
              () -> Optional.of(board.point().clone())));
    }
    // A round that was cut short must not pass for one in which nobody could improve.
    requireTime();
    if (settings.gap != null && gapAtMost(settings.gap)) {
      throw Halt.at(Stop.GAP);
    }
  }

  private void requireTime() {
    if (limits.cancelled()) {
      throw Halt.at(Stop.INTERRUPTED);
    }
    if (limits.secondsLeft() <= 0) {
      throw Halt.at(Stop.TIME_LIMIT);
    }
  }

  private OptionalDouble oriented(double minimised) {
    return Double.isFinite(minimised)
        ? OptionalDouble.of(problem.sense().orient(minimised))
        : OptionalDouble.empty();
  }

  /** Records a proved lower bound on the minimised objective. */
  void raiseBound(double proved) {
    if (proved > bound) {
      bound = proved;
    }
  }

  /** Returns the bound, which rounding may not lift above the best objective. */
  double bound() {
    return Math.min(bound, incumbent.objective());
  }

  boolean gapAtMost(double fraction) {
    double objective = incumbent.objective();
    return incumbent.feasible()
        && objective - bound <= fraction * Math.max(Math.abs(objective), Check.TOLERANCE);
  }

  boolean provedOptimal() {
    return gapAtMost(CentralSolve.OPTIMAL_GAP);
  }

  int rounds() {
    return rounds;
  }

  List<Usage.Summary> usage() {
    return crew.usage();
  }

  @Override
  public void close() {
    crew.close();
  }
}
