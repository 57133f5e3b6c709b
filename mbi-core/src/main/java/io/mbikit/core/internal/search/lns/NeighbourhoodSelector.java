package io.mbikit.core.internal.search.lns;

import io.mbikit.core.internal.decomposition.AgentModel;
import io.mbikit.core.internal.decomposition.CouplingIncidence;
import io.mbikit.core.internal.decomposition.Decomposition;
import io.mbikit.core.internal.decomposition.IntList;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.SearchParameters.Groups;
import io.mbikit.core.internal.search.SearchState;
import java.util.function.IntPredicate;

/**
 * Grows a group from one agent by drawing neighbours, most often those in a tight row with a
 * member.
 */
public final class NeighbourhoodSelector {

  private final SearchState search;
  private final SolveState run;
  private final Decomposition parts;
  private final IndicatorVariables indicators;

  private final AgentWeights candidates;
  private final AgentWeights part;
  private final AgentWeights tight;
  private final boolean[] joined;

  public NeighbourhoodSelector(SearchState search) {
    this.search = search;
    run = search.run;
    indicators = search.indicators();
    parts = run.parts;

    candidates = new AgentWeights(parts.agents());
    part = new AgentWeights(parts.agents());
    tight = new AgentWeights(parts.agents());
    joined = new boolean[parts.agents()];
  }

  /** Returns the largest size of a group: never more than half of all but the smallest problems. */
  public int largest() {
    return Math.min(Groups.LARGEST, Math.max(4, parts.agents() / 2));
  }

  /** Grows a group of up to the given size from the seeds and agents that are allowed. */
  public Neighbourhood grow(int[] seeds, int size, IntPredicate allowed) {
    return new Neighbourhood(parts, indicators, draw(seeds, size, Groups.MOST_VARIABLES, allowed));
  }

  /** Grows a group, and around it further neighbours that may give way but keep their choices. */
  Neighbourhood growWithYielding(int leader, int size, IntPredicate allowed) {
    Neighbourhood group = grow(new int[] {leader}, size, allowed);
    for (int agent : draw(group.core(), Groups.YIELDING, Groups.YIELDING_VARIABLES, allowed)) {
      group.letYield(agent);
    }
    return group;
  }

  private int[] draw(int[] seeds, int size, int mostVariables, IntPredicate allowed) {
    var core = new IntList();
    int plain = 0;
    int variables = 0;
    int next = seeds[0];
    while (next >= 0) {
      core.add(next);
      joined[next] = true;
      plain += indicators.plainVariables(next).isEmpty() ? 0 : 1;
      variables += indicators.plainVariables(next).cardinality();
      boolean seeded = core.size() >= seeds.length;
      if (seeded && (plain >= size || (plain > 2 && variables > mostVariables))) {
        break;
      }
      scoreAround(next);
      next =
          seeded
              ? candidates.draw(search.random, agent -> !joined[agent] && allowed.test(agent))
              : seeds[core.size()];
    }
    for (int n = 0; n < core.size(); n++) {
      joined[core.get(n)] = false;
    }
    candidates.clear();
    return core.toArray();
  }

  private void scoreAround(int agent) {

    AgentModel model = parts.model(agent);
    for (int link = 0;
        !indicators.plainVariables(agent).isEmpty() && link < model.links();
        link++) {
      scoreRow(model.coupling(link), agent);
    }
    part.pourInto(candidates, Groups.NEIGHBOUR);
    tight.pourInto(candidates, Groups.TIGHT_NEIGHBOUR);
    IntList clusters = indicators.clustersOf(agent);
    for (int n = 0; n < clusters.size(); n++) {
      IntList switched = indicators.agentsOf(clusters.get(n));
      for (int k = 0; k < switched.size(); k++) {
        if (switched.get(k) != agent) {
          part.add(switched.get(k), 1);
        }
      }
    }
    part.pourInto(candidates, Groups.INDICATOR_NEIGHBOUR);
  }

  private void scoreRow(int coupling, int agent) {
    CouplingIncidence incidence = parts.incidence();
    double total = run.solution.total(coupling);
    double slack = Math.min(parts.upper(coupling) - total, total - parts.lower(coupling));
    int first = incidence.firstSlot(coupling);
    int width = incidence.endSlot(coupling) - first;
    for (int n = 0; n < Math.min(width, Groups.MOST_SCORED_IN_A_ROW); n++) {
      int other =
          incidence.member(
              first + (width > Groups.MOST_SCORED_IN_A_ROW ? search.random.nextInt(width) : n));
      if (other != agent && !indicators.plainVariables(other).isEmpty()) {
        part.add(other, 1);
        if (slack <= AgentModel.TOLERANCE || parts.rowCost(coupling).exists()) {
          tight.add(other, 1);
        }
      }
    }
  }
}
