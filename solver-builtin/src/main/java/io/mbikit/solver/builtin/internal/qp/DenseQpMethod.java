package io.mbikit.solver.builtin.internal.qp;

import io.mbikit.api.spi.Outcome;
import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SolveMethod;
import io.mbikit.solver.builtin.internal.SolveResult;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.WorkBudget;
import org.jspecify.annotations.Nullable;

/** Tries a {@link DenseActiveSet}, and leaves what that gives up on to a {@link QpMethod}. */
public final class DenseQpMethod implements SolveMethod {
  private static final int MOST_CONSTRAINTS = 400;
  private static final int MOST_DIMENSIONS = 40;

  /** With shorter columns and no blocks, the sparse method's free bounds are worth more. */
  private static final int LEAST_COLUMN_LENGTH = 4;

  private final SparseModel model;
  private final boolean share;
  private final WorkBudget budget;
  private final ReducedHessianInverse inverse;
  private final DualProblem dual;
  private final DenseActiveSet dense;
  private @Nullable QpMethod sparse;
  private boolean solvedDensely;

  /** Returns the method that suits a model with no integers. */
  public static SolveMethod orSparse(SparseModel model, boolean share, WorkBudget budget) {
    var inverse = new ReducedHessianInverse(model, new boolean[model.variables], share);
    boolean suits =
        !model.hasSoftRows
            && model.variables + model.rows <= MOST_CONSTRAINTS
            && inverse.dimension <= MOST_DIMENSIONS
            && (inverse.separable.length == 0
                || model.entries >= LEAST_COLUMN_LENGTH * model.variables);
    for (int j = 0; suits && j < model.variables; j++) {
      suits = inverse.blockOf[j] < 0 ? model.square[j] > Numerics.FLAT : inverse.ridge[j] == 0;
    }
    return suits
        ? new DenseQpMethod(model, inverse, share, budget)
        : new QpMethod(model, inverse, budget);
  }

  private DenseQpMethod(
      SparseModel model, ReducedHessianInverse inverse, boolean share, WorkBudget budget) {
    this.model = model;
    this.inverse = inverse;
    this.share = share;
    this.budget = budget;
    dual = new DualProblem(model, inverse);
    dense = new DenseActiveSet(dual, inverse.dimension, budget);
  }

  @Override
  public Outcome solve(double @Nullable [] start, SolveResult result) {
    solvedDensely = dense.solve() && accept(result);
    if (solvedDensely) {
      return Outcome.OPTIMAL;
    }
    dense.forget();
    if (sparse == null) {
      // It changes the ridge, so it needs an inverse of its own.
      var own = new ReducedHessianInverse(model, new boolean[model.variables], share);
      sparse = new QpMethod(model, own, budget);
    }
    return sparse.solve(start, result);
  }

  private boolean accept(SolveResult result) {
    double[] x = result.point;
    boolean moved = false;
    for (int j = 0; j < x.length; j++) {
      x[j] = SparseModel.clamp(dense.activities[j], model.lower[j], model.upper[j]) + 0.0;
      moved |= !(Math.abs(x[j] - dense.activities[j]) <= Numerics.CANCELLATION);
    }
    result.objective =
        moved || !inverse.meetsEqualities(x, Numerics.PRIMAL)
            ? model.checkedObjective(x)
            : model.smoothObjective(x);
    result.bound = result.hasPoint() ? result.objective : result.bound;
    return result.hasPoint();
  }

  @Override
  public void rowChanged(int row) {
    dual.rowChanged(row);
    if (sparse != null) {
      sparse.rowChanged(row);
    }
  }

  @Override
  public void boundsChanged(int variable) {
    dual.boundsChanged(variable);
    if (sparse != null) {
      sparse.boundsChanged(variable);
    }
  }

  @Override
  public void costChanged() {
    dual.costChanged();
    if (sparse != null) {
      sparse.costChanged();
    }
  }

  @Override
  public void forget() {
    dense.forget();
    if (sparse != null) {
      sparse.forget();
    }
  }

  @Override
  public boolean duals(double[] into) {
    if (solvedDensely) {
      dense.duals(into);
    }
    return solvedDensely || (sparse != null && sparse.duals(into));
  }
}
