package io.mbikit.solver.builtin.internal.qp;

import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.WorkBudget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves a model's continuous relaxation, again after each change. Where the Hessian is singular it
 * runs the proximal point method (Rockafellar, 1976): each step adds a ridge ½·Σ w·(x − centre)²,
 * and the steps end at an exact optimum. The caller tells it of each change to the model.
 */
public final class QpSolver {
  /** The ridge as a share of a variable's natural curvature: at first, and at the least. */
  private static final double RIDGE = 1e-3;

  private static final double LEAST_RIDGE = 1e-7;

  /** Every so many proximal steps, the ridge is divided by so much. */
  private static final int STEPS_A_SOFTENING = 16;

  private static final double SOFTENING = 8;
  private static final int MOST_PROXIMAL_STEPS = 2_000;

  /** A failed solve is tried afresh so often, each time with a ridge so much larger. */
  private static final int ATTEMPTS = 3;

  private static final double FIRMING = 100;

  /** An inexact solve ends once its error is below this share of the distance to the cutoff. */
  private static final double INEXACTNESS = 0.1;

  /** The objective at the point, after OPTIMAL or INEXACT. */
  public double value;

  /** A lower bound on the optimum after OPTIMAL, INEXACT, CUT_OFF or STOPPED. */
  public double bound;

  private final WorkingSet set;
  private final SparseModel model;
  private final ReducedHessianInverse inverse;
  private final DualActiveSet dual;
  private final WorkBudget budget;
  private @Nullable ProximalPoint proximal;
  private int @Nullable [] constraintList;
  private double @Nullable [] blockNorms;
  private boolean hasRidge;
  private boolean cold = true;
  private boolean measured;
  private boolean costsChanged;
  private int epoch;

  /**
   * Prepares the solves of a search. It may shift the curvature of the model's binaries.
   *
   * @param separable variables whose equalities are not to be eliminated
   */
  public QpSolver(SparseModel model, boolean[] separable, boolean share, WorkBudget budget) {
    this(model, new ReducedHessianInverse(model, separable, share), true, budget);
  }

  /** {@code search} tells whether the solves are the nodes of a search. */
  QpSolver(SparseModel model, ReducedHessianInverse inverse, boolean search, WorkBudget budget) {
    this.model = model;
    this.budget = budget;
    this.inverse = inverse;
    dual = new DualActiveSet(model, inverse, search, budget);
    set = dual.set;
  }

  /** Returns the point itself, which the caller must not change. */
  public double[] point() {
    return set.x;
  }

  /** Returns the multiplier of a variable's bound, which is positive at the lower one. */
  public double reducedCost(int variable) {
    return set.multiplier[variable];
  }

  public boolean isStrictlyConvex() {
    return !hasRidge;
  }

  /**
   * Returns a lower bound on what moving a row's activity by a distance in a direction (±1) adds to
   * the optimum, if the QP is strictly convex. With μ the bounds' multipliers, a move Δ costs at
   * least ½Δ'HΔ + μ'Δ, and this is the Lagrangian bound of that problem with its one row.
   */
  public double costOfMoving(int row, int direction, double distance) {
    double curvature = squaredNormInBlocks(row);
    double linear = distance;
    double constant = 0;
    for (int e = model.rowStart[row]; e < model.rowStart[row + 1]; e++) {
      int j = model.column[e];
      double a = direction * model.coefficient[e];
      if (inverse.blockOf[j] < 0
          && (a > 0 ? set.x[j] < model.upper[j] : set.x[j] > model.lower[j])) {
        double multiplier = set.multiplier[j];
        curvature += inverse.diagonal[j] * a * a;
        linear += inverse.diagonal[j] * a * multiplier;
        constant += inverse.diagonal[j] * multiplier * multiplier;
      }
    }
    return 0.5 * (linear * linear / (curvature + Numerics.STRICT_DEPENDENCE) - constant);
  }

  /**
   * Returns what one dual step proves that it costs to move a variable or a row (numbered after the
   * variables) by a distance in a direction (±1): the penalty of Driebeek (1966), with curvature.
   * Under a ridge it is only an estimate.
   */
  public double penalty(int i, int direction, double distance) {
    StepDirection step = dual.step;
    step.aimAtConstraint(i, direction);
    double curvature = Math.max(step.curvature, Numerics.DEPENDENCE * step.scale * step.scale);
    double limit = Math.min(distance / curvature, Numerics.UNTRUSTED_STEP / step.scale);
    double length = limit < SparseModel.INFINITY ? step.ratioTest(limit, Numerics.CANCELLATION) : 0;
    return length * (distance - 0.5 * length * curvature);
  }

  public boolean hasCheapPenalties() {
    return dual.step instanceof NullSpaceStep;
  }

  public boolean isEliminated(int row) {
    return set.state[set.n + row] == WorkingSet.ELIMINATED;
  }

  private double squaredNormInBlocks(int row) {
    if (inverse.blocks.length == 0) {
      return 0;
    }
    if (blockNorms == null) {
      blockNorms = new double[model.rows];
      Arrays.fill(blockNorms, -1);
    }
    if (blockNorms[row] < 0) {
      blockNorms[row] = inverse.squaredNormInBlocks(row);
    }
    return blockNorms[row];
  }

  public void forget() {
    cold = true;
  }

  /** Starts from the state of a QP in the same variables, whose rows are renumbered or gone. */
  public void adopt(QpSolver former, int[] newRow) {
    if (!former.cold && Arrays.equals(inverse.blockOf, former.inverse.blockOf)) {
      restart(1, false);
      dual.adopt(former.set, newRow);
      centreOnPoint();
      cold = false;
    }
  }

  /** Copies the state of an optimal solve. */
  public WarmStart snapshot() {
    if (constraintList == null) {
      constraintList = new int[set.state.length + 1];
    }
    return new WarmStart(dual.step, epoch, hasRidge, constraintList);
  }

  /** Goes back to a snapshot, unless the ridge has changed since. The costs must not have. */
  public void restore(WarmStart snapshot) {
    if (snapshot.epoch == epoch && !cold) {
      snapshot.restore(set);
      centreOnPoint();
    }
  }

  private void centreOnPoint() {
    if (hasRidge) {
      System.arraycopy(set.x, 0, proximal().centre, 0, set.n);
    }
  }

  public void boundsChanged(int variable) {
    set.sidesChanged(variable);
  }

  public void rowChanged(int row) {
    dual.rowChanged(row);
  }

  /** Tells whether an optimal point is known to meet every row, measuring those that need it. */
  boolean meetsRows() {
    return dual.measuredRows && inverse.meetsEqualities(set.x, Numerics.FEASIBILITY);
  }

  void costChanged() {
    costsChanged = true;
  }

  void duals(double[] into) {
    dual.duals(into);
  }

  /**
   * Solves from the last state. If rounding defeats that, starts afresh with a firmer ridge.
   *
   * @param exact false allows the answer INEXACT
   */
  public QpStatus solve(double cutoff, boolean exact) {
    double firmness = 1;
    for (int attempt = cold ? 1 : 0; attempt <= ATTEMPTS; attempt++) {
      if (attempt > 1) {
        dual.useSparseFactors();
      }
      if (attempt > 0) {
        restart(firmness, attempt > 1);
        firmness *= FIRMING;
      }
      QpStatus status = hasRidge ? solveProximal(proximal(), cutoff, exact) : solveStrict(cutoff);
      if (status != QpStatus.FAILED) {
        cold = status == QpStatus.UNBOUNDED;
        return status;
      }
    }
    cold = true;
    return QpStatus.FAILED;
  }

  private ProximalPoint proximal() {
    if (proximal == null) {
      proximal = new ProximalPoint(set);
    }
    return proximal;
  }

  private void restart(double firmness, boolean ridgeEverywhere) {
    epoch++;
    boolean hadRidge = hasRidge;
    hasRidge = ridgeEverywhere;
    for (int j = 0; j < model.variables; j++) {
      hasRidge |= inverse.blockOf[j] < 0 ? isFlat(j) : inverse.ridge[j] > 0;
    }
    if (hasRidge) {
      proximal().restart();
    }
    for (int j = 0; j < model.variables; j++) {
      if (inverse.blockOf[j] < 0) {
        boolean ridged = ridgeEverywhere || isFlat(j);
        inverse.setRidge(j, ridged ? RIDGE * firmness * proximal().naturalCurvature(j) : 0);
      }
      set.linear[j] = model.cost[j] - (hasRidge ? inverse.ridge[j] * proximal().centre[j] : 0);
    }
    costsChanged = false;
    if (!measured || hasRidge || hadRidge) {
      set.measureNorms();
      measured = true;
    }
    dual.reset();
  }

  private boolean isFlat(int variable) {
    return model.square[variable]
        <= Numerics.FLAT * Math.abs(model.cost[variable]) + Numerics.CANCELLATION;
  }

  private QpStatus solveStrict(double cutoff) {
    for (int j = 0; costsChanged && j < model.variables; j++) {
      dual.setLinear(j, model.cost[j]);
    }
    costsChanged = false;
    QpStatus status = dual.solve(cutoff);
    value = dual.value;
    bound = value;
    return status;
  }

  private QpStatus solveProximal(ProximalPoint steps, double cutoff, boolean exact) {
    bound = -SparseModel.INFINITY;
    for (int count = 0; count < MOST_PROXIMAL_STEPS; count++) {
      for (int j = 0; j < model.variables; j++) {
        dual.setLinear(j, model.cost[j] - inverse.ridge[j] * steps.centre[j]);
      }
      long pivotsBefore = budget.pivots;
      QpStatus status = dual.solve(SparseModel.INFINITY);
      if (status != QpStatus.OPTIMAL) {
        // The rows were met a step ago, so a later claim of infeasibility is rounding.
        return status == QpStatus.INFEASIBLE && count > 0 ? QpStatus.FAILED : status;
      }
      value = dual.value;
      if (steps.hasConverged()) {
        bound = value;
        return QpStatus.OPTIMAL;
      }
      bound = value - steps.possibleGain();
      if (bound >= cutoff) {
        return QpStatus.CUT_OFF;
      }
      if (!steps.advance(count > 0 && budget.pivots == pivotsBefore)) {
        return QpStatus.UNBOUNDED;
      }
      if (!exact
          && cutoff < SparseModel.INFINITY
          && value - bound < INEXACTNESS * (cutoff - value)) {
        return QpStatus.INEXACT;
      }
      if ((count + 1) % STEPS_A_SOFTENING == 0) {
        if (budget.expired()) {
          return QpStatus.STOPPED;
        }
        softenRidge(steps);
      }
    }
    return QpStatus.FAILED;
  }

  /** Lengthens the proximal steps when they make slow progress. */
  private void softenRidge(ProximalPoint steps) {
    boolean changed = false;
    for (int j : inverse.separable) {
      if (inverse.ridge[j] > LEAST_RIDGE * steps.naturalCurvature(j)) {
        inverse.setRidge(j, inverse.ridge[j] / SOFTENING);
        set.linear[j] = model.cost[j] - inverse.ridge[j] * steps.centre[j];
        changed = true;
      }
    }
    if (changed) {
      epoch++;
      set.measureNorms();
      dual.refresh();
    }
  }
}
