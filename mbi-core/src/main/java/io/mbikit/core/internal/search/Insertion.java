package io.mbikit.core.internal.search;

import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.agents.Answer;
import io.mbikit.core.internal.agents.Task;
import io.mbikit.core.internal.agents.Update;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Builds a point from nothing by placing agents a few at a time. Those not yet placed are taken to
 * be as helpful as their bounds allow. An agent that does not fit tries again with more neighbours,
 * and last of all with soft coupling rows, which leaves work for {@link Repair}.
 */
final class Insertion {
  private static final int FIRST_SIZE = 8;
  private static final long NODES = 100;

  /** The number of groups that may fail to fit into a round before it is closed. */
  private static final int REFUSALS = 2;

  private final Run run;
  private final Neighbourhoods near;
  private final boolean[] absent;
  private final int[] failures;

  Insertion(Run run, Neighbourhoods near) {
    this.run = run;
    this.near = near;
    absent = new boolean[run.parts.agents()];
    failures = new int[absent.length];
  }

  /** Starts with every agent at its wish, which stands in for it until it is placed. */
  void build() {
    var waiting = new ArrayList<Integer>();
    for (int agent : Shuffle.indices(absent.length, run.random)) {
      absent[agent] = !near.gates().body(agent).isEmpty() && run.parts.block(agent).links() > 0;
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
    var claims = new Claims(run.parts);
    var groups = new ArrayList<Group>();
    var tasks = new ArrayList<Task>();
    int refusals = 0;
    for (int n = 0; n < waiting.size() && refusals <= REFUSALS * groups.size(); n++) {
      int agent = waiting.get(n);
      if (!claims.isFree(agent)) {
        continue;
      }
      Group group = groupFor(agent, claims);
      int[] couplings = group.couplings();
      if (claims.claim(group.members(), couplings)) {
        groups.add(group);
        tasks.add(task(group, couplings));
      } else {
        refusals++;
      }
    }
    List<Answer> answers = run.solve(tasks);
    var updates = new ArrayList<Update>();
    for (int n = 0; n < answers.size(); n++) {
      int[] core = groups.get(n).core();
      if (answers.get(n).hasPoint() || isLastTry(core[0])) {
        updates.addAll(answers.get(n).updates());
        for (int agent : core) {
          absent[agent] = false;
        }
      } else {
        failures[core[0]]++;
      }
    }
    run.board.apply(updates);
    run.endRound("insert", updates);
  }

  private Group groupFor(int agent, Claims claims) {
    int largest = near.grower().largest();
    int size = failures[agent] < 2 ? Math.min(FIRST_SIZE, largest) : largest;
    boolean first = failures[agent] == 0;
    IntPredicate allowed = other -> claims.isFree(other) && absent[other] == first;
    return near.grower().grow(new int[] {agent}, isLastTry(agent) ? 2 : size, allowed);
  }

  private boolean isLastTry(int agent) {
    return failures[agent] > 2;
  }

  private Task task(Group group, int[] couplings) {
    IntPredicate undecided =
        variable ->
            absent[run.parts.owner(variable)]
                && !near.gates().isGate(variable)
                && !group.frees(variable);
    boolean soft = isLastTry(group.core()[0]);
    double penalty = soft ? near.weight() : Program.HARD;
    return group.task(Easements.hopingFor(run, couplings, undecided, penalty), soft, NODES, 0);
  }
}
