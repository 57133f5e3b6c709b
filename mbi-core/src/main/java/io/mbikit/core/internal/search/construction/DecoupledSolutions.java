package io.mbikit.core.internal.search.construction;

import io.mbikit.api.Status;
import io.mbikit.api.Stop;
import io.mbikit.api.spi.Outcome;
import io.mbikit.core.agent.RowCost;
import io.mbikit.core.internal.decomposition.AgentModel;
import io.mbikit.core.internal.decomposition.LagrangianTask;
import io.mbikit.core.internal.decomposition.SolveTask;
import io.mbikit.core.internal.decomposition.TaskResult;
import io.mbikit.core.internal.decomposition.Update;
import io.mbikit.core.internal.execution.ExactSum;
import io.mbikit.core.internal.run.Halt;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.SearchParameters.Construction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What each agent would do with no coupling rows, or with prices in their place. The agents' bounds
 * there give the Lagrangian bound, and tell how much each has left to gain.
 */
public final class DecoupledSolutions {
  private final SolveState run;
  private final Update[] solutions;
  private double[] bounds;
  private final double[] unpricedBounds;
  private final BitSet unfinished = new BitSet();
  private double[] prices;
  private double pricedBound = Double.NEGATIVE_INFINITY;

  public DecoupledSolutions(SolveState run) {
    this.run = run;
    solutions = new Update[run.parts.agents()];
    bounds = new double[solutions.length];
    prices = new double[run.parts.couplings()];
    Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
    // A limit on nodes keeps one hard agent from using up the time of all.
    long nodes = solutions.length == 1 ? Long.MAX_VALUE : Construction.DECOUPLED_NODES;
    Outcome failure = solve(agent -> true, nodes);
    if (failure != null && nodes != Long.MAX_VALUE) {
      failure = solve(agent -> solutions[agent] == null, Long.MAX_VALUE);
    }
    if (failure != null) {
      throw Halt.at(failure.stop() == Stop.CONVERGED ? Stop.SOLVER_GAVE_UP : failure.stop());
    }
    unpricedBounds = bounds.clone();
  }

  /** Solves to the end those agents that are in no coupling row. */
  public void finishIsolated() {
    IntPredicate open = agent -> unfinished.get(agent) && run.parts.model(agent).links() == 0;
    int[] agents = IntStream.range(0, solutions.length).filter(open).toArray();
    if (agents.length > 0 && solutions.length > 1) {
      solve(open, Long.MAX_VALUE);
      run.jump(Arrays.stream(agents).mapToObj(this::of).toList());
    }
  }

  /** Runs one round, and returns why an agent is still without a point, if one is. */
  private @Nullable Outcome solve(IntPredicate chosen, long nodes) {
    List<SolveTask> tasks = tasks(chosen, prices, nodes, 0);
    List<TaskResult> results = run.solve(tasks);
    Outcome failure = null;
    var found = new ArrayList<Update>();
    for (int n = 0; n < results.size(); n++) {
      TaskResult result = results.get(n);
      int agent = tasks.get(n).leader();
      if (result.outcome() == Outcome.INFEASIBLE) {
        throw Halt.proving(Status.INFEASIBLE);
      }
      unfinished.set(agent, result.outcome() == Outcome.NODE_LIMIT);
      bounds[agent] = Math.max(bounds[agent], result.bound());
      if (result.hasPoint()) {
        solutions[agent] = result.updates().get(0);
        found.add(solutions[agent]);
      } else if (solutions[agent] == null) {
        failure = result.outcome();
      }
    }
    run.raiseBound(bound(bounds, prices));
    // The round may have been cut short, and then this is all that the run has.
    run.consider(found);
    run.endRound("wish", List.of());
    return failure;
  }

  /**
   * Has the agents answer prices on the coupling rows, each within a gap. If all can, and no
   * earlier prices gave a better bound, the answers become the solutions.
   */
  public void reprice(double[] newPrices, double gap) {
    List<TaskResult> results = answers(agent -> run.parts.model(agent).links() > 0, newPrices, gap);
    if (results.stream().allMatch(r -> r.hasPoint() && Double.isFinite(r.bound()))) {
      double[] newBounds = bounds.clone();
      results.forEach(result -> newBounds[result.updates().get(0).agent()] = result.bound());
      double bound = bound(newBounds, newPrices);
      if (bound > pricedBound) {
        pricedBound = bound;
        prices = newPrices;
        bounds = newBounds;
        results.forEach(r -> solutions[r.updates().get(0).agent()] = r.updates().get(0));
        run.raiseBound(bound);
      }
    }
    run.endRound("price", List.of());
  }

  /** Has some agents answer any prices, for the sake of their plans alone. */
  public void sample(IntPredicate chosen, double[] at, double gap) {
    answers(chosen, at, gap);
    run.endRound("price", List.of());
  }

  private List<TaskResult> answers(IntPredicate chosen, double[] at, double gap) {
    List<TaskResult> results = run.solve(tasks(chosen, at, Construction.DECOUPLED_NODES, gap));
    results.forEach(result -> run.showPlans(result.updates()));
    return results;
  }

  private List<SolveTask> tasks(IntPredicate chosen, double[] at, long nodes, double gap) {
    var tasks = new ArrayList<SolveTask>();
    for (int agent = 0; agent < solutions.length; agent++) {
      if (chosen.test(agent)) {
        AgentModel model = run.parts.model(agent);
        double[] own = new double[model.links()];
        Arrays.setAll(own, link -> at[model.coupling(link)]);
        tasks.add(new LagrangianTask(agent, own, nodes, gap));
      }
    }
    return tasks;
  }

  private double bound(double[] own, double[] at) {
    var sum = new ExactSum().addAll(own);
    for (int row = 0; row < at.length; row++) {
      sum.add(-conjugate(row, at[row]));
    }
    return sum.value();
  }

  /** Returns the greatest value of price·total − cost over the totals that a row allows. */
  public double conjugate(int row, double price) {
    RowCost cost = run.parts.rowCost(row);
    return cost.exists() ? cost.conjugate(price) : price == 0 ? 0 : price * side(row, price);
  }

  private double side(int row, double price) {
    return price > 0 ? run.parts.upper(row) : run.parts.lower(row);
  }

  /** Returns a lower bound on an agent's own cost. */
  public double unpricedBound(int agent) {
    return unpricedBounds[agent];
  }

  public Update of(int agent) {
    return solutions[agent];
  }

  public List<Update> all() {
    return List.of(solutions);
  }

  /** Returns the prices of the solutions, which are not to be changed. */
  public double[] prices() {
    return prices;
  }

  /**
   * Returns an agent's part of the gap to the bound at the present prices: what it would gain by
   * its decoupled solution, and its share of what is paid for slack in its rows. It may be
   * infinite.
   */
  public double regret(int agent) {
    AgentModel model = run.parts.model(agent);
    double regret = run.solution.cost(agent) - bounds[agent];
    for (int link = 0; link < model.links(); link++) {
      int row = model.coupling(link);
      if (model.rowCost(link).exists()) {
        double total = run.solution.total(row);
        double loss =
            model.rowCost(link).at(total) - prices[row] * total + conjugate(row, prices[row]);
        regret +=
            prices[row] * run.solution.contribution(agent, link)
                + loss / run.parts.incidence().width(row);
      } else if (prices[row] != 0) {
        double slack =
            (side(row, prices[row]) - run.solution.total(row)) / run.parts.incidence().width(row);
        regret += prices[row] * (run.solution.contribution(agent, link) + slack);
      }
    }
    return regret;
  }
}
