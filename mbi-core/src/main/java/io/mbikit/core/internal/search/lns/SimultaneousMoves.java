package io.mbikit.core.internal.search.lns;

import io.mbikit.core.internal.decomposition.AgentModel;
import io.mbikit.core.internal.decomposition.SolveTask;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.SearchParameters.Lns;
import io.mbikit.core.internal.search.SearchState;
import io.mbikit.core.internal.search.lns.JointMoves.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes every best response that still fits, the largest gain first. The paper's rule moves one
 * member of a row in a round and has the others solve again, which is quadratic in the row's width.
 */
public final class SimultaneousMoves {
  private SimultaneousMoves() {}

  /** Runs rounds from a feasible point, while several agents move and that gains enough. */
  public static void apply(SearchState search) {
    SolveState run = search.run;
    var tasks = new ArrayList<SolveTask>();
    for (int agent = 0; agent < run.parts.agents(); agent++) {
      if (inWideRow(run, agent)) {
        Neighbourhood alone =
            Neighbourhood.exactly(run.parts, search.indicators(), new int[] {agent});
        tasks.add(alone.task(List.of(), true, Lns.NODES, 0));
      }
    }
    boolean again = !tasks.isEmpty();
    while (again) {
      double before = run.solution.cost();
      again =
          JointMoves.round(run, "group", tasks).stream().filter(Verdict::taken).count() > 1
              && before - run.solution.cost()
                  > Lns.SIMULTANEOUS_GAIN * run.parts.scale().magnitude(before);
    }
  }

  private static boolean inWideRow(SolveState run, int agent) {
    AgentModel model = run.parts.model(agent);
    return IntStream.range(0, model.links())
        .anyMatch(link -> run.parts.incidence().width(model.coupling(link)) > Lns.WIDE_ROW);
  }
}
