package io.mbikit.core.internal.search;

import io.mbikit.core.internal.run.HorizonMemory;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.run.Starts;
import io.mbikit.core.internal.run.WorkingSolution;
import io.mbikit.core.internal.search.SearchParameters.Bound;
import io.mbikit.core.internal.search.SearchParameters.Settling;
import io.mbikit.core.internal.search.columns.ColumnGeneration;
import io.mbikit.core.internal.search.construction.AdmmStart;
import io.mbikit.core.internal.search.construction.BreakoutRepair;
import io.mbikit.core.internal.search.construction.ContinuousSettling;
import io.mbikit.core.internal.search.construction.RelaxAndFix;
import io.mbikit.core.internal.search.lns.ConsensusIntegers;
import io.mbikit.core.internal.search.lns.GivenMoves;
import java.util.BitSet;

/** The short phases of a search. The strings that name rounds are those that listeners see. */
final class Phases {
  private Phases() {}

  static void requireCouplingRows(SearchState search) {
    if (!search.run.solution.couplingsHold()) {
      throw Starts.refusal(search.run, search.started);
    }
  }

  static void mendStart(SearchState search) {
    WorkingSolution solution = search.run.solution;
    if (search.started) {
      if (!solution.feasible() && solution.couplingsHold()) {
        descend(search);
      }
      repair(search);
    }
  }

  /**
   * Mends and settles the last step's shifted plan, and tells whether that gave a feasible point.
   * Under either-or coupling prices say little, so there the plan is a start like any other.
   */
  static boolean followPlan(SearchState search) {
    SolveState run = search.run;
    HorizonMemory memory = run.options.memory;
    if (memory == null || !memory.hasPlan() || !search.priced()) {
      return false;
    }
    ContinuousSettling.run(run, Settling.STEP_ROUNDS, Settling.STEP_TOLERANCE);
    repair(search);
    if (run.solution.feasible()) {
      descend(search, Settling.LEAST_GAIN);
    }
    return run.solution.feasible();
  }

  /** Builds a point unless the start will do. With effort, one is built for its prices or plans. */
  static void construct(SearchState search) {
    SolveState run = search.run;
    if (run.options.effort > 0
        && search.priced()
        && search.uses(Ingredient.MASTER)
        && ColumnGeneration.suits(run.parts)) {
      search.columns = new ColumnGeneration(search);
    }
    if (search.pricingColumns().isPresent()) {
      // Any feasible point will do, since the masters soon replace it.
      run.jump(search.decoupled().all());
      repair(search);
    } else if (!search.started
        || !run.solution.feasible()
        || (run.options.effort > 0 && search.priced())) {
      construct(search, search.priced());
    }
  }

  static void construct(SearchState search, boolean byAdmm) {
    search.run.jump(search.decoupled().all());
    if (search.run.solution.feasible() && !search.run.parts.hasSharedCosts()) {
      return;
    }
    ConsensusIntegers consensus = search.consensus();
    if (consensus.areAllTheCoupling()) {
      consensus.agree();
    }
    // With only ties, prices serve the bound alone.
    boolean pricesHelp = search.run.options.wantsBound() || search.run.parts.hasSharedCosts();
    if (byAdmm && (!search.run.solution.feasible() || pricesHelp)) {
      AdmmStart.build(search);
      if (search.run.parts.hasSharedCosts() && search.run.parts.program().integerCount() > 0) {
        ContinuousSettling.run(search.run, Settling.ROUNDS, Settling.TOLERANCE);
      }
      if (consensus.any() && !search.run.solution.feasible()) {
        consensus.agree();
      }
    } else if (!search.run.solution.feasible() && search.uses(Ingredient.RELAX_AND_FIX)) {
      new RelaxAndFix(search).build();
    }
    repair(search);
  }

  /** Takes groups around some of these agents out, and puts them back in another order. */
  static void ruinAndRecreate(SearchState search, BitSet around, double share, int groupSize) {
    new RelaxAndFix(search).rebuild(around, share, groupSize);
    repair(search);
  }

  static void bound(SearchState search) {
    if (search.run.options.wantsBound()) {
      returnToBest(search);
      long portions = (long) Bound.PORTIONS * Math.max(1, search.run.options.effort);
      while (portions > 0 && search.bounds.tighten()) {
        portions--;
      }
    }
  }

  private static void repair(SearchState search) {
    if (!search.run.solution.feasible() && search.uses(Ingredient.REPAIR)) {
      new BreakoutRepair(search).mend();
    }
  }

  /** Waits until there is a whole point to return, since these solves have no limit on nodes. */
  static void solveIsolatedAgents(SearchState search) {
    if (search.run.options.effort > 0) {
      search.decoupled().finishIsolated();
    }
  }

  /** Runs the paper's algorithm, from a point at which the coupling rows hold. */
  static void descend(SearchState search) {
    descend(search, 0);
  }

  private static void descend(SearchState search, double tolerance) {
    search.stop = search.run.execute(search.run.options.descent.withTolerance(tolerance), "single");
    search.run.followAgents();
  }

  /** Alternates single-agent moves with the user's moves until neither gains. */
  static void polish(SearchState search) {
    do {
      descend(search);
    } while (search.run.solution.feasible() && new GivenMoves(search).tryAll());
  }

  static void givenMoves(SearchState search) {
    if (!search.run.options.moveSources.isEmpty()) {
      polish(search);
    }
  }

  static void polishBest(SearchState search) {
    returnToBest(search);
    if (search.run.solution.feasible() && !search.run.incumbent.blockOptimal()) {
      polish(search);
    }
  }

  static void returnToBest(SearchState search) {
    double[] best = search.run.incumbent.point();
    if (best != null) {
      search.run.jumpTo(best);
    }
  }
}
