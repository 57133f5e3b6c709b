package io.mbikit.core.internal.search;

import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.agents.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Forms groups around the coupling rows that are broken. */
record Breaches(Run run, Neighbourhoods near) {
  /** Returns each agent that is in a broken row, alone with its gates. */
  List<Group> agentsAlone() {
    Wiring wiring = run.parts.wiring();
    var agents = new BitSet();
    for (int coupling : run.board.brokenCouplings()) {
      for (int slot = wiring.firstSlot(coupling); slot < wiring.endSlot(coupling); slot++) {
        agents.set(wiring.member(slot));
      }
    }
    return agents.stream()
        .filter(agent -> !near.gates().body(agent).isEmpty())
        .mapToObj(agent -> new Group(run.parts, near.gates(), new int[] {agent}))
        .toList();
  }

  /** Returns groups that do not touch, each grown from the members of a broken row. */
  List<Group> groups(int size) {
    int[] broken = run.board.brokenCouplings();
    var claims = new Claims(run.parts);
    var groups = new ArrayList<Group>();
    int refusals = 0;
    for (int n : Shuffle.indices(broken.length, run.random)) {
      int[] seeds = seeds(broken[n], size);
      if (Arrays.stream(seeds).allMatch(claims::isFree) && refusals <= 2 * groups.size()) {
        Group group = near.grower().grow(seeds, size, claims::isFree);
        freeGatesOf(broken[n], group);
        if (claims.claim(group.members(), group.couplings())) {
          groups.add(group);
        } else {
          refusals++;
        }
      }
    }
    return groups;
  }

  /** Returns the members of a row, or a random few of them. */
  private int[] seeds(int coupling, int most) {
    Wiring wiring = run.parts.wiring();
    int first = wiring.firstSlot(coupling);
    return Arrays.stream(Shuffle.indices(wiring.endSlot(coupling) - first, run.random))
        .limit(most)
        .map(n -> wiring.member(first + n))
        .toArray();
  }

  private void freeGatesOf(int coupling, Group group) {
    Program program = run.problem.program();
    int row = run.parts.problemRow(coupling);
    if (program.rowEnd(row) - program.rowStart(row) > Gates.LONGEST_GATED_ROW) {
      return;
    }
    for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
      if (near.gates().isGate(program.column(entry))) {
        group.free(program.column(entry));
      }
    }
  }
}
