package io.mbikit.core.internal.search.construction;

import io.mbikit.core.algorithms.Admm;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.SearchParameters.Construction;
import io.mbikit.core.internal.search.SearchState;
import java.util.Arrays;

/**
 * Builds a start by {@link Admm}, whose prices carry news across the whole problem as groups
 * cannot. What it leaves broken is for {@link BreakoutRepair}.
 */
public final class AdmmStart {
  private AdmmStart() {}

  public static void build(SearchState search) {
    SolveState run = search.run;
    Admm admm =
        run.parts.program().integerCount() == 0
            ? new Admm().withRounds(Construction.CONVEX_ROUNDS, 0)
            : new Admm()
                .withRounds(Construction.ROUGH_ROUNDS, Construction.INTEGER_ROUNDS)
                .withTolerance(Construction.ROUGH_TOLERANCE);
    run.execute(admm, "bargain");
    run.followAgents();
    // An agent whose integer solves all failed is still at its relaxation.
    run.jump(Arrays.stream(run.solution.brokenAgents()).mapToObj(search.decoupled()::of).toList());
    search.decoupled().reprice(run.prices(), 0);
  }
}
