package io.mbikit.solver.builtin;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import io.mbikit.solver.builtin.internal.ModelScaling;
import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SolveMethod;
import io.mbikit.solver.builtin.internal.SolveResult;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.WorkBudget;
import io.mbikit.solver.builtin.internal.mip.MipMethod;
import io.mbikit.solver.builtin.internal.qp.DenseQpMethod;
import java.util.Arrays;

/** Holds a program's changing data, and sets each result against the start. */
final class BuiltinWorkspace implements Workspace {
  /** The share of the penalties' noise by which a start may be worse and still tie. */
  private static final double PENALTY_TIE = 0.1;

  private final ModelScaling scaling;
  private final SparseModel model;
  private final boolean hasIntegers;
  private final boolean share;
  private final WorkBudget budget = new WorkBudget();

  private final SolveResult result;
  private final double[] start;
  private SolveMethod method;
  private boolean hasStart;
  private boolean optimal;

  BuiltinWorkspace(Program program, boolean share) {
    scaling = new ModelScaling(program);
    model = scaling.model;
    hasIntegers = program.integerCount() > 0;
    this.share = share;
    method = newMethod();
    result = new SolveResult(model.variables);
    start = new double[model.variables];
  }

  private SolveMethod newMethod() {
    return hasIntegers
        ? new MipMethod(model, scaling, share, budget)
        : DenseQpMethod.orSparse(model, share, budget);
  }

  @Override
  public void setRowBounds(int row, double lower, double upper) {
    requireRange(lower, upper);
    double factor = scaling.rowFactor(row);
    if (lower * factor != model.rowLower[row] || upper * factor != model.rowUpper[row]) {
      model.rowLower[row] = lower * factor;
      model.rowUpper[row] = upper * factor;
      method.rowChanged(row);
    }
  }

  @Override
  public void setBounds(int variable, double lower, double upper) {
    requireRange(lower, upper);
    model.setBounds(variable, lower, upper);
    method.boundsChanged(variable);
  }

  private static void requireRange(double lower, double upper) {
    if (!(lower <= upper) || lower == SparseModel.INFINITY || upper == -SparseModel.INFINITY) {
      throw new IllegalArgumentException("Bounds " + lower + " and " + upper + " hold no number");
    }
  }

  @Override
  public void setCost(int variable, double cost) {
    if (!Double.isFinite(cost)) {
      throw new IllegalArgumentException("A cost must be finite, not " + cost);
    }
    if (scaling.setCost(variable, cost)) {
      method.costChanged();
    }
  }

  @Override
  public void setStart(double[] point) {
    hasStart = true;
    for (int j = 0; j < start.length; j++) {
      start[j] = point[j];
      hasStart &= Double.isFinite(point[j]);
    }
  }

  @Override
  public void forget() {
    method.forget();
  }

  @Override
  public Outcome solve(Limits limits) {
    budget.restart(limits);
    result.clear();
    if (scaling.fitObjective()) {
      method = newMethod();
    }
    Outcome outcome =
        budget.expired() ? budget.reason() : method.solve(hasStart ? start : null, result);
    if (hasStart && outcome != Outcome.UNBOUNDED) {
      outcome = preferStart(outcome);
    }
    hasStart = false;
    result.bound = Math.min(result.bound, result.objective);
    optimal = outcome == Outcome.OPTIMAL;
    return outcome;
  }

  /** Returns the start as the result unless the solve found better, so that ties cause no move. */
  private Outcome preferStart(Outcome outcome) {
    model.snap(start);
    if (result.hasPoint() && Arrays.equals(start, result.point)) {
      return outcome;
    }
    double tie =
        result.objective
            + Numerics.IMPROVEMENT
            + Numerics.RELATIVE_TIE * Math.abs(result.objective)
            + PENALTY_TIE * model.penaltyNoise();
    if (model.smoothObjective(start) > tie) {
      return outcome;
    }
    double objective = model.checkedObjective(start);
    if (objective == SparseModel.INFINITY || objective > tie) {
      return outcome;
    }
    System.arraycopy(start, 0, result.point, 0, start.length);
    result.objective = objective;
    // The start can lie within the tolerance of rows that no point meets exactly.
    return outcome == Outcome.INFEASIBLE ? Outcome.UNKNOWN : outcome;
  }

  @Override
  public boolean hasPoint() {
    return result.hasPoint();
  }

  @Override
  public void point(double[] into) {
    requirePoint();
    System.arraycopy(result.point, 0, into, 0, model.variables);
  }

  @Override
  public double objective() {
    requirePoint();
    return scaling.toProgram(result.objective);
  }

  private void requirePoint() {
    if (!result.hasPoint()) {
      throw new IllegalStateException("The last solve left no point");
    }
  }

  @Override
  public double bound() {
    return scaling.toProgram(result.bound);
  }

  @Override
  public boolean duals(double[] into) {
    if (!optimal || !method.duals(into)) {
      return false;
    }
    scaling.toProgramDuals(into);
    return true;
  }

  @Override
  public long pivots() {
    return budget.pivots;
  }

  @Override
  public long nodes() {
    return budget.nodes;
  }

  @Override
  public void close() {
    // Everything is on the heap.
  }
}
