package io.mbikit.core.internal.search;

import io.mbikit.core.internal.agents.Block;
import io.mbikit.core.internal.agents.Decomposition;
import io.mbikit.core.internal.agents.IntList;
import io.mbikit.core.internal.agents.Wiring;
import java.util.function.IntPredicate;

/** Grows a group from one agent by drawing neighbours, most often those that block a member. */
final class Grower {
  /** No group has more agents than this, not counting those that own nothing but gates. */
  private static final int LARGEST_GROUP = 12;

  /** A group of three or more stops growing at this many variables, gates aside. */
  private static final int MOST_VARIABLES = 450;

  private static final int MOST_SCORED_IN_A_ROW = 16;
  private static final double BLOCKER = 1;
  private static final double TIGHT_NEIGHBOUR = 0.5;
  private static final double NEIGHBOUR = 0.1;
  private static final double GATE_NEIGHBOUR = 0.02;

  private final Run run;
  private final Decomposition parts;
  private final Gates gates;
  private final Blockers blockers;
  private final Scores candidates;
  private final Scores part;
  private final Scores tight;
  private final boolean[] joined;

  Grower(Run run, Gates gates, Wishes wishes) {
    this.run = run;
    this.gates = gates;
    parts = run.parts;
    blockers = new Blockers(run, gates, wishes);
    candidates = new Scores(parts.agents());
    part = new Scores(parts.agents());
    tight = new Scores(parts.agents());
    joined = new boolean[parts.agents()];
  }

  /** Returns the largest size of a group: never more than half of all but the smallest problems. */
  int largest() {
    return Math.min(LARGEST_GROUP, Math.max(4, parts.agents() / 2));
  }

  /** Grows a group of up to the given size from the seeds and agents that are allowed. */
  Group grow(int[] seeds, int size, IntPredicate allowed) {
    var core = new IntList();
    int bodies = 0;
    int variables = 0;
    int next = seeds[0];
    while (next >= 0) {
      core.add(next);
      joined[next] = true;
      bodies += gates.body(next).isEmpty() ? 0 : 1;
      variables += gates.body(next).cardinality();
      boolean seeded = core.size() >= seeds.length;
      if (seeded && (bodies >= size || (bodies > 2 && variables > MOST_VARIABLES))) {
        break;
      }
      scoreAround(next);
      next =
          seeded
              ? candidates.draw(run.random, agent -> !joined[agent] && allowed.test(agent))
              : seeds[core.size()];
    }
    for (int n = 0; n < core.size(); n++) {
      joined[core.get(n)] = false;
    }
    candidates.clear();
    return new Group(parts, gates, core.toArray());
  }

  private void scoreAround(int agent) {
    if (run.settings.uses(Ingredient.BLOCKERS)) {
      blockers.score(agent, part);
      part.pourInto(candidates, BLOCKER);
    }
    Block block = parts.block(agent);
    for (int link = 0; !gates.body(agent).isEmpty() && link < block.links(); link++) {
      scoreRow(block.coupling(link), agent);
    }
    part.pourInto(candidates, NEIGHBOUR);
    tight.pourInto(candidates, TIGHT_NEIGHBOUR);
    IntList clusters = gates.clustersOf(agent);
    for (int n = 0; n < clusters.size(); n++) {
      IntList gated = gates.agentsOf(clusters.get(n));
      for (int k = 0; k < gated.size(); k++) {
        if (gated.get(k) != agent) {
          part.add(gated.get(k), 1);
        }
      }
    }
    part.pourInto(candidates, GATE_NEIGHBOUR);
  }

  private void scoreRow(int coupling, int agent) {
    Wiring wiring = parts.wiring();
    double total = run.board.ledger().total(coupling);
    double slack = Math.min(parts.upper(coupling) - total, total - parts.lower(coupling));
    int first = wiring.firstSlot(coupling);
    int width = wiring.endSlot(coupling) - first;
    for (int n = 0; n < Math.min(width, MOST_SCORED_IN_A_ROW); n++) {
      int other =
          wiring.member(first + (width > MOST_SCORED_IN_A_ROW ? run.random.nextInt(width) : n));
      if (other != agent && !gates.body(other).isEmpty()) {
        part.add(other, 1);
        if (slack <= Block.TOLERANCE) {
          tight.add(other, 1);
        }
      }
    }
  }
}
