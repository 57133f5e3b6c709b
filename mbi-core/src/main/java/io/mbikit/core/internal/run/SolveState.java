package io.mbikit.core.internal.run;

import io.mbikit.api.Problem;
import io.mbikit.api.Stop;
import io.mbikit.api.spi.Limits;
import io.mbikit.core.agent.AgentAlgorithm;
import io.mbikit.core.internal.decomposition.CouplingIncidence;
import io.mbikit.core.internal.decomposition.Decomposition;
import io.mbikit.core.internal.decomposition.Parallel;
import io.mbikit.core.internal.decomposition.SolveTask;
import io.mbikit.core.internal.decomposition.TaskResult;
import io.mbikit.core.internal.decomposition.Update;
import io.mbikit.core.internal.execution.AgentExecutor;
import io.mbikit.core.internal.execution.AgentExecutor.Job;
import io.mbikit.core.internal.execution.AgentExecutor.Part;
import io.mbikit.core.internal.execution.Standing;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One solve by agents. Every round passes through here, and so do the limits. A round is either one
 * of tasks, which the caller chooses and applies to its working solution, or one of an {@link
 * AgentAlgorithm}, in which the agents move by themselves.
 */
public final class SolveState implements AutoCloseable {
  public final Problem problem;
  public final RunOptions options;
  public final Limits limits;
  public final Decomposition parts;
  public final WorkingSolution solution;
  public final BestPoint incumbent;

  final AgentExecutor executor;
  final RoundLog log;

  /** The agents whose values are not those of the working solution. */
  final BitSet ahead = new BitSet();

  /** Whether the agents or the caller hold prices. */
  boolean priced;

  /** Prices that the caller has set by itself, which count before the agents'. */
  private double @Nullable [] ownPrices;

  private double bound = Double.NEGATIVE_INFINITY;
  private boolean boundShown;
  private @Nullable Consumer<List<Update>> planWatcher;

  SolveState(Problem problem, RunOptions options) {
    this.problem = problem;
    this.options = options;
    limits = options.startLimits();
    log = new RoundLog(problem, options);
    var parallel = new Parallel(options.threads);
    HorizonMemory memory = options.memory;
    parts =
        memory == null ? new Decomposition(problem, parallel) : memory.decompose(problem, parallel);
    solution = new WorkingSolution(parts);
    boundShown = options.wantsBound();
    executor =
        options.execution.start(
            new Job(
                parts,
                options.solvers,
                options.threads,
                options.channel,
                options.seed,
                memory == null ? null : memory.workspaces));
    incumbent = new BestPoint(parts, executor, limits);
  }

  /** Goes to a point, outside any round. */
  public void jumpTo(double[] point) {
    jump(solution.updatesTo(point));
  }

  /** Applies updates, outside any round. */
  public void jump(List<Update> updates) {
    solution.apply(updates);
    publish(updates);
  }

  /** Offers the incumbent the point that updates would lead to, and stays where it is. */
  public void consider(List<Update> updates) {
    List<Update> undo = solution.apply(updates);
    incumbent.offer(solution);
    solution.apply(undo);
  }

  /** Tells the agents and the incumbent of updates that the working solution has taken. */
  public void publish(List<Update> updates) {
    incumbent.offer(solution);
    executor.adopt(updates);
    showPlans(updates);
  }

  /** Passes values that agents have found to the watcher of plans. */
  public void showPlans(List<Update> updates) {
    if (planWatcher != null) {
      planWatcher.accept(updates);
    }
  }

  /** Shows a watcher all values that agents take from now on, in any kind of round. */
  public void watchPlans(Consumer<List<Update>> watcher) {
    planWatcher = watcher;
  }

  /** Begins a round of tasks, which {@link #endRound} ends. */
  public List<TaskResult> solve(List<SolveTask> tasks) {
    beginRound();
    List<TaskResult> results = executor.solve(tasks, solution::member, limits);
    for (int n = 0; n < tasks.size(); n++) {
      // Each member is told of the task, with a number for each of its links, and answers.
      long numbers = 0;
      for (int agent : tasks.get(n).agents()) {
        numbers += parts.model(agent).links() + solution.values(agent).length;
      }
      log.count(2L * tasks.get(n).agents().length, numbers);
    }
    return results;
  }

  /** Ends a round of tasks, with the updates that the working solution has taken. */
  public void endRound(String phase, List<Update> updates) {
    var moved = new BitSet();
    if (!updates.isEmpty()) {
      publish(updates);
      updates.forEach(update -> moved.set(update.agent()));
    }
    endRound(phase, solution.standing(), moved);
  }

  /**
   * Runs an algorithm from the working solution, which stays as it is. Its rounds get this phase.
   */
  public Stop execute(AgentAlgorithm algorithm, String phase) {
    return new AlgorithmDriver(this, algorithm, phase).drive();
  }

  /** Moves the working solution to where an algorithm has left the agents. */
  public void followAgents() {
    solution.apply(valuesAhead());
    ahead.clear();
    // The best point comes home too, so that losing the workers cannot lose it.
    incumbent.point();
  }

  /** Takes the agents back to the working solution. */
  public void recallAgents() {
    executor.adopt(ahead.stream().mapToObj(a -> new Update(a, solution.values(a))).toList());
    ahead.clear();
  }

  /** Makes these the run's prices. */
  public void setPrices(double[] byCoupling) {
    ownPrices = byCoupling;
    priced = true;
  }

  /** Returns each coupling row's price: the caller's own, or else as its first member holds it. */
  public double[] prices() {
    if (ownPrices != null) {
      return ownPrices;
    }
    double[] prices = new double[parts.couplings()];
    CouplingIncidence incidence = parts.incidence();
    for (Update own : executor.read(Part.PRICES, parts.everyAgent(), limits)) {
      for (int link = 0; link < own.values().length; link++) {
        int row = parts.model(own.agent()).coupling(link);
        if (incidence.member(incidence.firstSlot(row)) == own.agent()) {
          prices[row] = own.values()[link];
        }
      }
    }
    return prices;
  }

  private List<Update> valuesAhead() {
    return ahead.isEmpty() ? List.of() : executor.read(Part.VALUES, ahead, limits);
  }

  public void beginRound() {
    if (provedOptimal()) {
      throw Halt.at(Stop.CONVERGED);
    }
    if (log.rounds() >= options.roundLimit) {
      throw Halt.at(Stop.ROUND_LIMIT);
    }
    requireTime();
  }

  void endRound(String phase, Standing present, BitSet moved) {
    if (planWatcher != null && !ahead.isEmpty() && present.localRowsHold()) {
      planWatcher.accept(valuesAhead());
    }
    log.endRound();
    log.record(
        phase,
        present,
        incumbent.cost(),
        shownBound(),
        moved,
        () -> Optional.of(parts.overwrite(solution.point().clone(), valuesAhead())));
    if (options.gap != null
        && incumbent.feasible()
        && log.gap(incumbent.cost(), bound) <= options.gap) {
      throw Halt.at(Stop.GAP);
    }
    if (provedOptimal()) {
      throw Halt.at(Stop.CONVERGED);
    }
    // A round that was cut short must not pass for one in which nobody could improve.
    requireTime();
  }

  void requireTime() {
    if (limits.cancelled()) {
      throw Halt.at(Stop.INTERRUPTED);
    }
    if (limits.secondsLeft() <= 0) {
      throw Halt.at(Stop.TIME_LIMIT);
    }
  }

  /** Records a proved lower bound on the cost. */
  public void raiseBound(double proved) {
    if (proved > bound) {
      bound = proved;
    }
  }

  public double bound() {
    return bound;
  }

  /** Reports the bound even though the user has not asked for one. */
  public void showBound() {
    boundShown = true;
  }

  /**
   * Returns the bound, which rounding may not lift above the best cost, if it is to be reported.
   */
  double shownBound() {
    return boundShown || provedOptimal() ? Math.min(bound, incumbent.cost()) : Double.NaN;
  }

  /** Tells whether the bound is within a fraction of the best cost's magnitude. */
  public boolean within(double fraction) {
    double cost = incumbent.cost();
    return incumbent.feasible()
        && Double.isFinite(bound)
        && cost - bound <= fraction * parts.scale().magnitude(cost);
  }

  public boolean provedOptimal() {
    return incumbent.feasible() && log.proves(incumbent.cost(), bound, parts.scale());
  }

  @Override
  public void close() {
    executor.close();
  }
}
