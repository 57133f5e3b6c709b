package io.mbikit.core.internal.search.construction;

import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.decomposition.CouplingIncidence;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.SearchParameters.Groups;
import io.mbikit.core.internal.search.SearchParameters.Repair;
import io.mbikit.core.internal.search.SearchState;
import io.mbikit.core.internal.search.Shuffle;
import io.mbikit.core.internal.search.lns.Neighbourhood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Forms groups around the coupling rows that are broken. */
record ViolatedRowGroups(SolveState run, SearchState search) {
  /**
   * Returns each agent that is in a broken row, alone with its indicators. A few moves mend a row,
   * so a very wide one offers only a stretch of its members, which begins at random.
   */
  public List<Neighbourhood> agentsAlone() {
    CouplingIncidence incidence = run.parts.incidence();
    var agents = new BitSet();
    int[] broken = run.solution.brokenCouplings();
    int widest = Arrays.stream(broken).map(incidence::width).max().orElse(0);
    int offset = widest > Repair.MOST_MEMBERS ? search.random.nextInt(widest) : 0;
    for (int coupling : broken) {
      int width = incidence.width(coupling);
      for (int n = 0; n < Math.min(width, Repair.MOST_MEMBERS); n++) {
        agents.set(incidence.member(incidence.firstSlot(coupling) + (offset + n) % width));
      }
    }
    return agents.stream()
        .filter(agent -> !search.indicators().plainVariables(agent).isEmpty())
        .mapToObj(agent -> new Neighbourhood(run.parts, search.indicators(), new int[] {agent}))
        .toList();
  }

  /** Returns groups that do not touch, each grown from the members of a broken row. */
  public List<Neighbourhood> groups(int size) {
    int[] broken = run.solution.brokenCouplings();
    var taken = new DisjointGroups(run.parts);
    var groups = new ArrayList<Neighbourhood>();
    int refusals = 0;
    for (int n : Shuffle.indices(broken.length, search.random)) {
      int[] seeds = seeds(broken[n], size);
      if (Arrays.stream(seeds).allMatch(taken::isFree) && refusals <= 2 * groups.size()) {
        Neighbourhood group = search.selector().grow(seeds, size, taken::isFree);
        freeIndicatorsOf(broken[n], group);
        if (taken.claim(group.members(), group.couplings())) {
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
    CouplingIncidence incidence = run.parts.incidence();
    int first = incidence.firstSlot(coupling);
    return Arrays.stream(Shuffle.indices(incidence.endSlot(coupling) - first, search.random))
        .limit(most)
        .map(n -> incidence.member(first + n))
        .toArray();
  }

  private void freeIndicatorsOf(int coupling, Neighbourhood group) {
    Program program = run.parts.program();
    int row = run.parts.problemRow(coupling);
    if (program.rowEnd(row) - program.rowStart(row) > Groups.LONGEST_SWITCHED_ROW) {
      return;
    }
    for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
      if (search.indicators().isIndicator(program.column(entry))) {
        group.free(program.column(entry));
      }
    }
  }
}
