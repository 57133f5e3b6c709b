package io.mbikit.core.internal.search.lns;

import io.mbikit.api.spi.Outcome;
import io.mbikit.core.internal.decomposition.SolveTask;
import io.mbikit.core.internal.decomposition.Update;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.Ingredient;
import io.mbikit.core.internal.search.SearchParameters.Lns;
import io.mbikit.core.internal.search.SearchState;
import io.mbikit.core.internal.search.Shuffle;
import io.mbikit.core.internal.search.lns.JointMoves.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;

/**
 * Improves a feasible point by joint moves. Each agent keeps leading groups until it has been in
 * enough that came to nothing, so the work grows with the number of agents and no faster. Groups
 * grow while they are solved to the end, and shrink when they run out of nodes.
 */
public final class LargeNeighbourhoodSearch {

  private final SolveState run;
  private final SearchState search;
  private final int level;
  private final double[] fruitless;

  private double size;

  /**
   * A higher level, from 1 up, brings more patience, more nodes and finer gains. Other agents than
   * the given ones lead only once they have moved.
   */
  public LargeNeighbourhoodSearch(SearchState search, int level, BitSet leaders) {
    run = search.run;
    this.search = search;
    this.level = level;
    fruitless = new double[run.parts.agents()];
    Arrays.setAll(fruitless, agent -> leaders.get(agent) ? 0 : Double.POSITIVE_INFINITY);
    size =
        Math.min(
            search.indicators().any() ? Lns.FIRST_YIELDING_SIZE : Lns.FIRST_SIZE,
            search.selector().largest());
  }

  /**
   * Also stops at a point around which an earlier search found nothing better. Returns its nodes.
   */
  public long improve(BooleanSupplier searched) {
    long nodeLimit = level * (search.indicators().any() ? Lns.EITHER_OR_NODES : Lns.NODES);
    long nodes = 0;
    double closeEnough = Lns.CLOSE_ENOUGH / level / level;
    while (!run.within(closeEnough) && !searched.getAsBoolean()) {
      double worthwhile =
          Lns.WORTHWHILE
              / level
              / level
              * run.parts.scale().magnitude(run.solution.cost())
              / run.parts.agents();
      // After masters over whole rows, groups too find next to nothing.
      boolean light =
          level == 1 && (run.within(Lns.NEARLY_DONE) || search.pricingColumns().isPresent());
      // Under either-or coupling and in networks of equalities, a group is pinned by its boundary.
      boolean yielding =
          search.uses(Ingredient.YIELDING)
              && (search.indicators().any() || (!light && search.slices().any()));
      size = light ? Math.min(size, Lns.LIGHT_SIZE) : size;
      List<Neighbourhood> groups =
          form(worthwhile, yielding, light ? Lns.LIGHT_PATIENCE : Lns.PATIENCE + level - 1);
      if (groups.isEmpty()) {
        break;
      }
      var tasks = new ArrayList<SolveTask>();
      for (Neighbourhood group : groups) {
        tasks.add(group.task(List.of(), true, nodeLimit, worthwhile / 2));
      }
      List<Verdict> verdicts = JointMoves.round(run, "group", tasks);
      double ease = 0;
      for (int n = 0; n < groups.size(); n++) {
        account(groups.get(n), verdicts.get(n), worthwhile);
        nodes += verdicts.get(n).result().nodes();
        ease += verdicts.get(n).result().outcome() == Outcome.OPTIMAL ? 1 : -1;
      }

      size += ease / Math.max(Lns.LEAST_GROUPS, groups.size());
      size = Math.max(yielding ? 1 : 2, Math.min(search.selector().largest(), size));
    }
    return nodes;
  }

  private List<Neighbourhood> form(double worthwhile, boolean yielding, double patience) {
    var groups = new ArrayList<Neighbourhood>();
    var inCore = new BitSet();
    var inGroup = new BitSet();
    int refusals = 0;
    for (int leader : Shuffle.indices(fruitless.length, search.random)) {
      if (refusals > groups.size() / 2) {
        break;
      }
      if (inCore.get(leader) || fruitless[leader] >= patience || !canGain(leader, worthwhile)) {
        continue;
      }
      boolean sharing = groups.size() < Lns.LEAST_GROUPS;
      if (!sharing && inGroup.get(leader)) {
        refusals++;
        continue;
      }
      IntPredicate allowed = other -> sharing || !inCore.get(other);
      Neighbourhood group =
          yielding
              ? search.selector().growWithYielding(leader, (int) size, allowed)
              : search.selector().grow(new int[] {leader}, (int) size, allowed);
      int[] members = group.members();
      if (!sharing && Arrays.stream(members).anyMatch(inGroup::get)) {
        refusals++;
        continue;
      }
      groups.add(group);
      Arrays.stream(group.core()).forEach(inCore::set);
      Arrays.stream(members).forEach(inGroup::set);
    }
    return groups;
  }

  private boolean canGain(int agent, double worthwhile) {
    return run.parts.model(agent).links() > 0 && search.decoupled().regret(agent) > worthwhile;
  }

  private void account(Neighbourhood group, Verdict verdict, double worthwhile) {
    if (verdict.taken() && verdict.gain() > worthwhile) {
      for (Update update : verdict.result().updates()) {
        fruitless[update.agent()] =
            Math.min(fruitless[update.agent()], Lns.PATIENCE) * Lns.YIELDING_KEEPS;
      }
      Arrays.stream(group.core()).forEach(agent -> fruitless[agent] = 0);
      return;
    }
    // Quick solves use up less patience, so cheap problems get a more thorough search.
    double work = (double) group.plainVariableCount() * (verdict.result().nodes() + Lns.ROOT_NODES);
    double charge = Math.max(Lns.LEAST_CHARGE, Math.min(1, work / Lns.FULL_WORK));
    for (int agent : group.core()) {
      fruitless[agent] += agent == group.core()[0] ? charge : charge / 2;
    }
  }
}
