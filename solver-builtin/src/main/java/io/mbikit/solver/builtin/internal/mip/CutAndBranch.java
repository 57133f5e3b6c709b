package io.mbikit.solver.builtin.internal.mip;

import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.WorkBudget;
import io.mbikit.solver.builtin.internal.presolve.ConnectedComponent;
import org.jspecify.annotations.Nullable;

/** The search of one component. If branching barely lifts the bound, it starts again with cuts. */
public final class CutAndBranch {
  private static final int BRANCHES_BEFORE_CUTS = 8;
  private static final int LONG_SEARCH = 100;

  /** A search has stalled if it has closed less than this share of the root's gap. */
  private static final double STALL = 0.5;

  /** Cuts must lift the bound by this share more than branching has. */
  private static final double CUT_MARGIN = 0.5;

  public final ConnectedComponent component;
  public final MipIncumbent incumbent;

  private final boolean share;
  private final WorkBudget budget;
  private BranchAndBound search;
  private int nextLookAtCuts = BRANCHES_BEFORE_CUTS;
  private double boundBeforeCuts = -SparseModel.INFINITY;

  public CutAndBranch(
      ConnectedComponent component, double @Nullable [] start, boolean share, WorkBudget budget) {
    this.component = component;
    this.share = share;
    this.budget = budget;
    incumbent = new MipIncumbent(component.model);
    double[] own = null;
    if (start != null) {
      own = component.restrict(start);
      incumbent.offer(own);
    }
    search =
        new BranchAndBound(
            new NodeRelaxation(component.model, share, budget), incumbent, own, budget);
  }

  public boolean isFinished() {
    return search.openNodes() == 0;
  }

  public boolean isUnbounded() {
    return search.unbounded;
  }

  public boolean isDecided() {
    return search.undecided == SparseModel.INFINITY;
  }

  public int openNodes() {
    return search.openNodes();
  }

  public double bound() {
    return Math.max(search.bound(), Math.min(boundBeforeCuts, incumbent.objective));
  }

  /** Solves one node; false if a limit cut it short. */
  public boolean step() {
    if (search.fractionalBranches >= nextLookAtCuts && search.rootValue > -SparseModel.INFINITY) {
      lookAtCuts();
    }
    return search.step();
  }

  private void lookAtCuts() {
    double root = search.rootValue;
    double reached = search.bound();
    boolean longSearch = search.fractionalBranches > LONG_SEARCH;
    if (!longSearch
        && !(incumbent.guides && reached - root < STALL * (incumbent.cutoff() - root))) {
      nextLookAtCuts *= 2;
      return;
    }
    nextLookAtCuts = Integer.MAX_VALUE;
    var loop = new CutLoop(search.relaxation, search.rootPoint, share, budget);
    double lifted = loop.run(root, incumbent.cutoff());
    // Cuts make every node dearer, so they must do clearly better than branching has.
    if (lifted > root
        && lifted
            > Math.min(reached + CUT_MARGIN * (reached - root), incumbent.cutoff())
                + Numerics.IMPROVEMENT * Math.abs(root)) {
      boundBeforeCuts = reached;
      search = new BranchAndBound(loop.result(), incumbent, null, budget);
    }
  }
}
