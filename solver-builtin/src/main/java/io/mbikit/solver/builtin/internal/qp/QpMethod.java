package io.mbikit.solver.builtin.internal.qp;

import io.mbikit.api.spi.Outcome;
import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SolveMethod;
import io.mbikit.solver.builtin.internal.SolveResult;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.WorkBudget;
import org.jspecify.annotations.Nullable;

/** Solves a model with no integers, from the last working set and without allocating. */
final class QpMethod implements SolveMethod {
  private final SparseModel model;
  private final WorkBudget budget;
  private final QpSolver qp;

  QpMethod(SparseModel model, ReducedHessianInverse inverse, WorkBudget budget) {
    this.model = model;
    this.budget = budget;
    qp = new QpSolver(model, inverse, false, budget);
  }

  @Override
  public Outcome solve(double @Nullable [] start, SolveResult result) {
    return switch (qp.solve(SparseModel.INFINITY, true)) {
      case OPTIMAL -> check(result);
      case INFEASIBLE -> Outcome.INFEASIBLE;
      case UNBOUNDED -> Outcome.UNBOUNDED;
      case STOPPED -> {
        result.bound = qp.bound;
        yield budget.reason();
      }
      case INEXACT, CUT_OFF, FAILED -> Outcome.UNKNOWN;
    };
  }

  private Outcome check(SolveResult result) {
    double[] x = qp.point();
    boolean moved = false;
    for (int j = 0; j < x.length; j++) {
      double inside = SparseModel.clamp(x[j], model.lower[j], model.upper[j]);
      if (inside != x[j]) {
        moved |= !(Math.abs(inside - x[j]) <= Numerics.CANCELLATION * (1 + Math.abs(inside)));
      }
      result.point[j] = inside + 0.0;
    }
    // The solve has just measured most rows at this point, unless clamping has moved it.
    result.objective =
        moved || model.hasSoftRows || !qp.meetsRows()
            ? model.checkedObjective(result.point)
            : qp.value;
    if (!result.hasPoint()) {
      qp.forget();
      return Outcome.UNKNOWN;
    }
    result.bound = Math.min(qp.value, result.objective);
    return Outcome.OPTIMAL;
  }

  @Override
  public void rowChanged(int row) {
    qp.rowChanged(row);
  }

  @Override
  public void boundsChanged(int variable) {
    qp.boundsChanged(variable);
  }

  @Override
  public void costChanged() {
    qp.costChanged();
  }

  @Override
  public void forget() {
    qp.forget();
  }

  @Override
  public boolean duals(double[] into) {
    qp.duals(into);
    return true;
  }
}
