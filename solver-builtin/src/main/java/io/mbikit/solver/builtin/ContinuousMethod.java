package io.mbikit.solver.builtin;

import io.mbikit.api.spi.Outcome;
import org.jspecify.annotations.Nullable;

/** Solves a model with no integers, from the last working set and without allocating. */
final class ContinuousMethod implements Method {
  private final Model model;
  private final Budget budget;
  private final Qp qp;

  ContinuousMethod(Model model, boolean share, Budget budget) {
    this.model = model;
    this.budget = budget;
    qp = new Qp(model, share, budget);
  }

  @Override
  public Outcome solve(double @Nullable [] start, Answer answer) {
    return switch (qp.solve(Model.INFINITY)) {
      case OPTIMAL -> check(answer);
      case INFEASIBLE -> Outcome.INFEASIBLE;
      case UNBOUNDED -> Outcome.UNBOUNDED;
      case STOPPED -> budget.reason();
      case CUT_OFF, FAILED -> Outcome.UNKNOWN;
    };
  }

  private Outcome check(Answer answer) {
    System.arraycopy(qp.set.x, 0, answer.point, 0, model.variables);
    model.snap(answer.point);
    answer.objective = model.checkedObjective(answer.point);
    if (!answer.hasPoint()) {
      qp.forget();
      return Outcome.UNKNOWN;
    }
    answer.bound = Math.min(qp.value, answer.objective);
    return Outcome.OPTIMAL;
  }

  @Override
  public void rowChanged(int row) {
    qp.rowChanged(row);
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
