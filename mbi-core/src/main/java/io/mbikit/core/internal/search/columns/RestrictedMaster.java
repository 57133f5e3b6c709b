package io.mbikit.core.internal.search.columns;

import io.mbikit.core.internal.decomposition.AgentModel;
import io.mbikit.core.internal.decomposition.AgentPoint;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.SearchState;
import io.mbikit.core.internal.search.lns.Neighbourhood;
import java.util.Arrays;

/**
 * The choice of one pooled plan for each of some agents, with all others held at a feasible point:
 *
 * <pre>minimise Σᵢₖ fᵢ(xᵢₖ) yᵢₖ  subject to  Σₖ yᵢₖ = 1,  the coupling rows,  y binary</pre>
 *
 * <p>That suits agents that are hard to solve, since it has none of their local rows.
 */
final class RestrictedMaster {
  final int[] agents;

  /** Each agent's plans. The last is its present one. */
  final AgentPoint[][] plans;

  /** The coupling rows of these agents, ascending, and the position there of each agent's links. */
  final int[] couplings;

  final int[][] rowsOf;

  /** The number of these agents in each row. */
  final int[] members;

  /** How much each row's total varies with the plans: the root of the members' variances' sum. */
  final double[] spread;

  /** About how much these agents may still gain. */
  final double gap;

  RestrictedMaster(SearchState search, PlanPool pool, int[] agents, double gap) {
    this.agents = agents;
    this.gap = gap;
    SolveState run = search.run;
    double[] prices = search.decoupled().prices();
    couplings = Neighbourhood.exactly(run.parts, search.indicators(), agents).couplings();
    plans = new AgentPoint[agents.length][];
    rowsOf = new int[agents.length][];
    members = new int[couplings.length];
    spread = new double[couplings.length];
    for (int i = 0; i < agents.length; i++) {
      AgentModel model = run.parts.model(agents[i]);
      plans[i] =
          pool.of(agents[i], run.solution.values(agents[i]), prices).toArray(new AgentPoint[0]);
      rowsOf[i] = new int[model.links()];
      for (int link = 0; link < model.links(); link++) {
        int row = Arrays.binarySearch(couplings, model.coupling(link));
        rowsOf[i][link] = row;
        members[row]++;
        spread[row] += variance(plans[i], link);
      }
    }
    Arrays.setAll(spread, row -> Math.sqrt(spread[row]));
  }

  private static double variance(AgentPoint[] own, int link) {
    double sum = 0;
    double squares = 0;
    for (AgentPoint plan : own) {
      double distance = plan.contributions()[link] - own[0].contributions()[link];
      sum += distance;
      squares += distance * distance;
    }
    return Math.max(0, squares - sum * sum / own.length) / own.length;
  }
}
