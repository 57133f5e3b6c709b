package io.mbikit.core.internal.search.construction;

import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.decomposition.SolveTask;
import io.mbikit.core.internal.decomposition.TaskResult;
import io.mbikit.core.internal.decomposition.Update;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.SearchParameters.Construction;
import io.mbikit.core.internal.search.SearchParameters.Pass;
import io.mbikit.core.internal.search.SearchState;
import io.mbikit.core.internal.search.Shuffle;
import io.mbikit.core.internal.search.lns.Neighbourhood;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Builds a point from nothing by placing agents a few at a time. Those not yet placed are taken to
 * be as helpful as their bounds allow. An agent that does not fit tries again with more neighbours,
 * and last of all with soft coupling rows, which leaves work for {@link BreakoutRepair}.
 */
public final class RelaxAndFix {

  private final SolveState run;
  private final SearchState search;
  private final boolean[] absent;
  private final int[] failures;
  private int groupSize = Construction.GROUP_SIZE;

  public RelaxAndFix(SearchState search) {
    run = search.run;
    this.search = search;
    absent = new boolean[run.parts.agents()];
    failures = new int[absent.length];
  }

  /**
   * Starts with every agent at its decoupled solution, which stands in for it until it is placed.
   */
  public void build() {
    place(agent -> true);
  }

  /**
   * Places groups around some agents again, so many at a time, among the rest as they are. It takes
   * out at least the given share of those agents.
   */
  public void rebuild(BitSet around, double share, int placedAtOnce) {
    var ruined = new BitSet();
    double wanted = share * around.cardinality();
    for (int leader : Shuffle.indices(absent.length, search.random)) {
      if (wanted > 0 && around.get(leader) && !ruined.get(leader)) {
        Neighbourhood group =
            search
                .selector()
                .grow(new int[] {leader}, Pass.RUINED_GROUP, other -> !ruined.get(other));
        for (int agent : group.core()) {
          ruined.set(agent);
          wanted -= around.get(agent) ? 1 : 0;
        }
      }
    }
    groupSize = placedAtOnce;
    place(ruined::get);
  }

  private void place(IntPredicate chosen) {
    var waiting = new ArrayList<Integer>();
    for (int agent : Shuffle.indices(absent.length, search.random)) {
      absent[agent] =
          chosen.test(agent)
              && !search.indicators().plainVariables(agent).isEmpty()
              && run.parts.model(agent).links() > 0;
      if (absent[agent]) {
        waiting.add(agent);
      }
    }
    while (!waiting.isEmpty()) {
      round(waiting);
      waiting.removeIf(agent -> !absent[agent]);
      waiting.sort(Comparator.comparingInt(agent -> -failures[agent]));
    }
  }

  private void round(List<Integer> waiting) {
    var taken = new DisjointGroups(run.parts);
    var groups = new ArrayList<Neighbourhood>();
    var tasks = new ArrayList<SolveTask>();
    int refusals = 0;
    for (int n = 0;
        n < waiting.size() && refusals <= Construction.COLLISIONS * groups.size();
        n++) {
      int agent = waiting.get(n);
      if (!taken.isFree(agent)) {
        continue;
      }
      Neighbourhood group = groupFor(agent, taken);
      int[] couplings = group.couplings();
      if (taken.claim(group.members(), couplings)) {
        groups.add(group);
        tasks.add(task(group, couplings));
      } else {
        refusals++;
      }
    }
    List<TaskResult> results = run.solve(tasks);
    var updates = new ArrayList<Update>();
    for (int n = 0; n < results.size(); n++) {
      int[] core = groups.get(n).core();
      if (results.get(n).hasPoint() || isLastTry(core[0])) {
        updates.addAll(results.get(n).updates());
        for (int agent : core) {
          absent[agent] = false;
        }
      } else {
        failures[core[0]]++;
      }
    }
    run.solution.apply(updates);
    run.endRound("insert", updates);
  }

  private Neighbourhood groupFor(int agent, DisjointGroups taken) {
    int largest = search.selector().largest();
    int size = failures[agent] < 2 ? Math.min(groupSize + failures[agent], largest) : largest;
    boolean first = failures[agent] == 0;
    IntPredicate allowed = other -> taken.isFree(other) && absent[other] == first;
    return search.selector().grow(new int[] {agent}, isLastTry(agent) ? 2 : size, allowed);
  }

  private boolean isLastTry(int agent) {
    return failures[agent] > 2;
  }

  private SolveTask task(Neighbourhood group, int[] couplings) {
    IntPredicate undecided =
        variable ->
            absent[run.parts.owner(variable)]
                && !search.indicators().isIndicator(variable)
                && !group.frees(variable);
    boolean soft = isLastTry(group.core()[0]);
    double penalty = soft ? search.penalty() : Program.HARD;
    return group.task(
        RowRelaxations.optimistic(run, couplings, undecided, penalty),
        soft,
        Construction.GROUP_NODES,
        0);
  }
}
