package io.mbikit.core.internal.search.columns;

import io.mbikit.core.internal.decomposition.AgentModel;
import io.mbikit.core.internal.decomposition.AgentPoint;
import io.mbikit.core.internal.decomposition.LagrangianTask;
import io.mbikit.core.internal.decomposition.SolveTask;
import io.mbikit.core.internal.decomposition.TaskResult;
import io.mbikit.core.internal.execution.ExactSum;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.SearchParameters.Construction;
import io.mbikit.core.internal.search.SearchParameters.Splitting;
import io.mbikit.core.internal.search.SearchState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A bound that sees that a {@link Knapsack} cannot be filled with parts of items (Guignard and Kim,
 * 1987). Each member j of such a row r pays a price of its own:
 *
 * <pre>g(λ) = Σⱼ min [ fⱼ + Σᵣ λᵣⱼ sᵣⱼ ] − Σᵣ max [ Σⱼ λᵣⱼ sᵣⱼ : the row holds ]</pre>
 *
 * <p>Subgradient steps on the pooled plans propose prices, and the agents' solves make them a
 * bound. Other rows keep their common price.
 */
final class LagrangianDecomposition {
  private final SolveState run;
  private final SearchState search;
  private final double[] common;
  private final @Nullable Knapsack[] knapsacks;

  /** By coupling row and member. */
  private final double[][] prices;

  LagrangianDecomposition(SearchState search) {
    this.search = search;
    run = search.run;
    common = search.decoupled().prices();
    knapsacks = new Knapsack[common.length];
    prices = new double[common.length][];
    for (int row = 0; row < common.length; row++) {
      knapsacks[row] = Knapsack.of(run.parts, row);
      prices[row] = new double[run.parts.incidence().width(row)];
      Arrays.fill(prices[row], common[row]);
    }
  }

  boolean hasKnapsacks() {
    return Arrays.stream(knapsacks).anyMatch(Objects::nonNull);
  }

  private int member(int row, int agent) {
    return run.parts.incidence().slot(row, agent) - run.parts.incidence().firstSlot(row);
  }

  /** Has the agents answer the prices, each within a gap, and raises the bound. */
  void evaluate(double gap) {
    var bound = new ExactSum();
    var tasks = new ArrayList<SolveTask>();
    for (int agent = 0; agent < run.parts.agents(); agent++) {
      AgentModel model = run.parts.model(agent);
      double[] own = new double[model.links()];
      for (int link = 0; link < own.length; link++) {
        own[link] = prices[model.coupling(link)][member(model.coupling(link), agent)];
      }
      if (own.length == 0) {
        bound.add(search.decoupled().unpricedBound(agent));
      } else {
        tasks.add(new LagrangianTask(agent, own, Construction.DECOUPLED_NODES, gap));
      }
    }
    for (TaskResult result : run.solve(tasks)) {
      bound.add(result.bound());
      run.showPlans(result.updates());
    }
    for (int row = 0; row < common.length; row++) {
      Knapsack knapsack = knapsacks[row];
      bound.add(
          knapsack != null
              ? -knapsack.solve(prices[row])
              : -search.decoupled().conjugate(row, common[row]));
    }
    run.raiseBound(bound.value());
    run.endRound("price", List.of());
  }

  /** Improves the prices of the knapsacks that lie wholly in a master, and returns the gain. */
  double ascend(RestrictedMaster master) {
    return new Ascent(master).run();
  }

  /** Steps along a running average of subgradients, towards a part of the master's gap. */
  private final class Ascent {
    private final RestrictedMaster master;

    /** By the master's rows: their knapsacks, if their prices may move, and those prices. */
    private final @Nullable Knapsack[] own;

    private final double[][] trial;
    private final double[][] slopes;
    private final double[][] direction;

    /** Each agent's place among the members of each of its rows. */
    private final int[][] members;

    Ascent(RestrictedMaster master) {
      this.master = master;
      own = new Knapsack[master.couplings.length];
      trial = new double[own.length][];
      slopes = new double[own.length][];
      direction = new double[own.length][];
      for (int row = 0; row < own.length; row++) {
        trial[row] = prices[master.couplings[row]].clone();
        own[row] =
            master.members[row] == trial[row].length ? knapsacks[master.couplings[row]] : null;
        slopes[row] = new double[trial[row].length];
        direction[row] = new double[trial[row].length];
      }
      members = new int[master.agents.length][];
      for (int i = 0; i < members.length; i++) {
        int agent = master.agents[i];
        members[i] =
            Arrays.stream(master.rowsOf[i])
                .map(row -> member(master.couplings[row], agent))
                .toArray();
      }
    }

    double run() {
      double first = value();
      double best = first;
      for (int step = 0; step < Splitting.STEPS; step++) {
        move(Splitting.STEP * master.gap * (Splitting.STEPS - step) / Splitting.STEPS);
        double value = value();
        for (int row = 0; value > best && row < own.length; row++) {
          if (own[row] != null) {
            System.arraycopy(trial[row], 0, prices[master.couplings[row]], 0, trial[row].length);
          }
        }
        best = Math.max(best, value);
      }
      return best - first;
    }

    /** Returns the master's part of g at the trial prices, and writes its subgradient. */
    private double value() {
      double value = 0;
      for (int i = 0; i < members.length; i++) {
        int[] rows = master.rowsOf[i];
        AgentPoint cheapest = master.plans[i][0];
        double least = Double.POSITIVE_INFINITY;
        for (AgentPoint plan : master.plans[i]) {
          double cost = plan.cost();
          for (int link = 0; link < rows.length; link++) {
            cost += trial[rows[link]][members[i][link]] * plan.contributions()[link];
          }
          cheapest = cost < least ? plan : cheapest;
          least = cost < least ? cost : least;
        }
        value += least;
        for (int link = 0; link < rows.length; link++) {
          slopes[rows[link]][members[i][link]] = cheapest.contributions()[link];
        }
      }
      for (int row = 0; row < own.length; row++) {
        Knapsack knapsack = own[row];
        if (knapsack != null) {
          value -= knapsack.solve(trial[row]);
          for (int item = 0; item < slopes[row].length; item++) {
            slopes[row][item] =
                (slopes[row][item] - knapsack.contribution(item)) / knapsack.weight(item);
          }
        }
      }
      return value;
    }

    /** The length is a cost for each item, so a row's units change nothing. */
    private void move(double length) {
      for (int row = 0; row < own.length; row++) {
        Knapsack knapsack = own[row];
        for (int item = 0; knapsack != null && item < trial[row].length; item++) {
          direction[row][item] += Splitting.AVERAGING * (slopes[row][item] - direction[row][item]);
          double change = length / own.length * direction[row][item] / knapsack.weight(item);
          trial[row][item] = Math.max(0, trial[row][item] + change);
        }
      }
    }
  }
}
