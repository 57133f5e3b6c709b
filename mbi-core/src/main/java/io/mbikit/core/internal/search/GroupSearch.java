package io.mbikit.core.internal.search;

import io.mbikit.api.spi.Outcome;
import io.mbikit.core.internal.agents.Task;
import io.mbikit.core.internal.agents.Update;
import io.mbikit.core.internal.search.JointMoves.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Improves a feasible point by joint moves. Each agent keeps leading groups until it has been in
 * enough that came to nothing, so the work grows with the number of agents and no faster.
 */
final class GroupSearch {
  private static final double PATIENCE = T.d("patience", 4);
  private static final long NODES = (long) T.d("nodes", 100);

  /** A gain under this fraction of an agent's even share of the objective renews no patience. */
  private static final double WORTHWHILE = T.d("worth", 0.005);

  /** Groups that touch may share a round up to this number, so that small problems use threads. */
  private static final int LEAST_GROUPS = 2;

  private final Run run;
  private final Neighbourhoods near;
  private final int pass;
  private final double[] fruitless;
  private double size = T.d("size", 4);

  GroupSearch(Run run, Neighbourhoods near, int pass) {
    this.run = run;
    this.near = near;
    this.pass = pass;
    fruitless = new double[run.parts.agents()];
  }

  void improve() {
    while (!run.provedOptimal()) {
      double worthwhile = WORTHWHILE * Math.abs(run.board.objective()) / run.parts.agents() / pass;
      List<Group> groups = form(worthwhile);
      if (groups.isEmpty()) {
        return;
      }
      var tasks = new ArrayList<Task>();
      groups.forEach(
          g -> tasks.add(g.task(List.of(), true, NODES * pass, worthwhile * T.d("agap", 0.5))));
      List<Verdict> verdicts = JointMoves.round(run, "group", tasks);
      double ease = 0;
      for (int n = 0; n < groups.size(); n++) {
        Verdict verdict = verdicts.get(n);
        if (T.d("log", 0) > 0) {
          System.out.println(
              Arrays.toString(groups.get(n).core())
                  + " "
                  + verdict.answer().outcome()
                  + " nodes "
                  + verdict.answer().work()
                  + " gain "
                  + verdict.gain()
                  + " "
                  + verdict.taken()
                  + " obj "
                  + run.board.objective());
        }
        account(groups.get(n), verdict, worthwhile);
        ease += verdict.answer().outcome() == Outcome.OPTIMAL ? T.d("up", 0.5) : -T.d("down", 0.5);
      }
      size += ease / Math.max(LEAST_GROUPS, groups.size()) * LEAST_GROUPS;
      size = Math.max(T.d("min", 2), Math.min(near.grower().largest(), size));
    }
  }

  private List<Group> form(double worthwhile) {
    var groups = new ArrayList<Group>();
    var inCore = new BitSet();
    var inGroup = new BitSet();
    int refusals = 0;
    for (int leader : Shuffle.indices(fruitless.length, run.random)) {
      if (refusals > groups.size() / 2) {
        break;
      }
      boolean sharing = groups.size() < LEAST_GROUPS;
      if (inCore.get(leader)
          || fruitless[leader] >= PATIENCE
          || run.parts.block(leader).links() == 0
          || !(near.wishes().regret(leader) > worthwhile)) {
        continue;
      }
      Group group =
          near.grower()
              .grow(new int[] {leader}, (int) size, agent -> sharing || !inCore.get(agent));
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

  private void account(Group group, Verdict verdict, double worthwhile) {
    if (verdict.taken() && verdict.gain() > worthwhile) {
      for (Update update : verdict.answer().updates()) {
        fruitless[update.agent()] = 0;
      }
    } else {
      for (int agent : group.core()) {
        fruitless[agent] += agent == group.core()[0] ? 1 : T.d("member", 0.5);
      }
    }
  }
}
