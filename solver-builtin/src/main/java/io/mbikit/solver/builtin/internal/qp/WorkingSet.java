package io.mbikit.solver.builtin.internal.qp;

import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.linalg.IndexQueue;
import io.mbikit.solver.builtin.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * A point, its multipliers, and the constraints held at one of their sides. Constraint i is the
 * bound of variable i if i &lt; n, and row i − n otherwise. A multiplier is positive at a lower
 * side.
 *
 * <p>The invariant is stationarity, Hx + linear + dualResidual = Σ multiplier·normal, up to the
 * eliminated equalities.
 */
final class WorkingSet {
  static final byte INACTIVE = 0;

  /** A row, or the bound of a variable in a block, held at a side. */
  static final byte ACTIVE = 1;

  /** A held bound of a separable variable. */
  static final byte AT_BOUND = 2;

  /** A violated soft row, whose multiplier is its penalty. */
  static final byte SATURATED = 3;

  static final byte ELIMINATED = 4;

  final SparseModel model;
  final ReducedHessianInverse inverse;
  final int n;
  final double[] x;
  final double[] linear;
  final double[] multiplier;
  final byte[] state;

  /** +1 if the constraint is held at its lower side, −1 at its upper side. */
  final byte[] side;

  /** The value at which a constraint is held, and the range of its multiplier there. */
  final double[] target;

  final double[] multiplierLower;
  final double[] multiplierUpper;

  /** Each normal's norm in H⁻¹, from the diagonal of H⁻¹ alone. */
  final double[] norm;

  /** The constraints whose state is ACTIVE, in no order. */
  final int[] active;

  int activeCount;

  /** What changed costs and dropped constraints leave of stationarity, until x follows. */
  final double[] dualResidual;

  boolean hasDualResidual;

  /** The held constraints that are off their targets, and by how much. */
  final int[] missed;

  final double[] miss;
  int missCount;

  private final IndexQueue changed;
  private boolean allChanged;
  private final byte[] emptyState;

  WorkingSet(SparseModel model, ReducedHessianInverse inverse) {
    this.model = model;
    this.inverse = inverse;
    n = model.variables;
    int total = n + model.rows;
    x = new double[n];
    linear = new double[n];
    dualResidual = new double[n];
    multiplier = new double[total];
    side = new byte[total];
    target = new double[total];
    multiplierLower = new double[total];
    multiplierUpper = new double[total];
    norm = new double[total];

    changed = new IndexQueue(total);

    emptyState = new byte[total];

    for (HessianBlock block : inverse.blocks) {

      for (int row : block.equalities()) {
        emptyState[n + row] = ELIMINATED;
      }
    }
    state = emptyState.clone();
    active = new int[Math.min(inverse.dimension, total - inverse.separable.length)];
    missed = new int[inverse.separable.length + active.length];
    miss = new double[missed.length];
  }

  /** Starts afresh from {@link #linear}, with every separable variable at its own minimum. */
  void reset() {
    releaseAll();
    hasDualResidual = inverse.blocks.length > 0;
    for (HessianBlock block : inverse.blocks) {
      for (int j : block.members()) {
        x[j] = 0;
        dualResidual[j] = -linear[j];
      }
    }
    for (int j : inverse.separable) {
      double free = -linear[j] * inverse.diagonal[j];
      x[j] = SparseModel.clamp(free, model.lower[j], model.upper[j]);
      if (x[j] == model.lower[j] || x[j] == model.upper[j]) {
        state[j] = AT_BOUND;
        multiplier[j] = (x[j] - free) / inverse.diagonal[j];
        aim(j, free <= model.lower[j] ? 1 : -1);
      }
    }
    allChanged = false;
  }

  /** Holds nothing and clears the residual. The caller must then restore the invariant. */
  void releaseAll() {
    activeCount = 0;
    missCount = 0;
    Arrays.fill(multiplier, 0);
    System.arraycopy(emptyState, 0, state, 0, state.length);
    clearDualResidual();
    changed.clear();
    allChanged = true;
  }

  void clearDualResidual() {
    if (hasDualResidual) {
      Arrays.fill(dualResidual, 0);
      hasDualResidual = false;
    }
  }

  /** After {@link #releaseAll}, holds a constraint. Its target awaits {@link #followSides}. */
  void impose(int i, byte toState, int toSide, double value) {
    state[i] = toState;
    side[i] = (byte) toSide;
    multiplier[i] = value;
    multiplierLower[i] = 0;
    if (toState == ACTIVE) {
      active[activeCount++] = i;
    }
  }

  boolean isSeparableBound(int i) {
    return i < n && inverse.blockOf[i] < 0;
  }

  /** Marks an entering constraint as held. */
  void hold(int i) {
    if (isSeparableBound(i)) {
      state[i] = AT_BOUND;
      x[i] = target[i];
    } else {
      state[i] = ACTIVE;
      active[activeCount++] = i;
    }
  }

  /** Takes up a change of the Hessian. */
  void measureNorms() {
    for (int j = 0; j < n; j++) {
      norm[j] = Math.sqrt(inverse.diagonal[j]);
    }
    for (int row = 0; row < model.rows; row++) {
      norm[n + row] =
          state[n + row] == ELIMINATED ? 0 : Math.sqrt(inverse.diagonalSquaredNorm(row));
    }
  }

  double lower(int i) {
    return i < n ? model.lower[i] : model.rowLower[i - n];
  }

  double upper(int i) {
    return i < n ? model.upper[i] : model.rowUpper[i - n];
  }

  double penalty(int i) {
    return i < n ? SparseModel.INFINITY : model.penalty[i - n];
  }

  double activity(int i, double[] v) {
    return i < n ? v[i] : model.activity(i - n, v);
  }

  /** Sets the side at which a constraint is held, from the model's present data. */
  private void aim(int i, int toSide) {
    double lower = lower(i);
    double upper = upper(i);
    double penalty = penalty(i);
    side[i] = (byte) toSide;
    target[i] = toSide > 0 ? lower : upper;
    multiplierLower[i] = toSide > 0 && lower != upper ? 0 : -penalty;
    multiplierUpper[i] = toSide < 0 && lower != upper ? 0 : penalty;
  }

  /** Returns a held constraint's side. For an equality that is the one its multiplier names. */
  int heldSide(int i) {
    boolean isEquality = multiplierLower[i] != 0 && multiplierUpper[i] != 0;
    return isEquality && multiplier[i] * side[i] < 0 ? -side[i] : side[i];
  }

  private boolean isHeld(int i) {
    return state[i] != INACTIVE && state[i] != ELIMINATED;
  }

  void sidesChanged(int i) {
    if (isHeld(i) && !allChanged) {
      changed.add(i);
    }
  }

  /** Takes up the changed sides of the held constraints. */
  void followSides(StepDirection step) {
    missCount = 0;
    if (allChanged) {
      allChanged = false;
      for (int j : inverse.separable) {
        follow(j, step);
      }
      for (int k = activeCount - 1; k >= 0; k--) {
        follow(active[k], step);
      }
      for (int i = n; model.hasSoftRows && i < state.length; i++) {
        if (state[i] == SATURATED) {
          follow(i, step);
        }
      }
    }
    while (!changed.isEmpty()) {
      follow(changed.remove(), step);
    }
  }

  private void follow(int i, StepDirection step) {
    if (isHeld(i)) {
      aim(i, heldSide(i));
      if (Math.abs(target[i]) == SparseModel.INFINITY) {
        release(i, step);
      } else if (state[i] == AT_BOUND && target[i] != x[i]) {
        missed[missCount] = i;
        miss[missCount++] = target[i] - x[i];
      }
    }
  }

  /** Adds the active constraints to the misses, and returns the largest of theirs. */
  double measureMisses() {
    double worst = 0;
    for (int k = 0; k < activeCount; k++) {
      int i = active[k];
      double by = target[i] - activity(i, x);
      double size = Math.abs(by) - Numerics.CANCELLATION * Math.abs(target[i]);
      if (!(size <= Numerics.ON_TARGET)) {
        missed[missCount] = i;
        miss[missCount++] = by;
        worst = Math.max(worst, size);
      }
    }
    return worst;
  }

  /** After a step of this length towards the targets, scales what is left of the way. */
  void shrinkResiduals(double length) {
    for (int k = 0; k < missCount; k++) {
      miss[k] *= 1 - length;
      if (length == 1 && state[missed[k]] == AT_BOUND) {
        x[missed[k]] = target[missed[k]];
      }
    }
    if (length == 1) {
      clearDualResidual();
      missCount = 0;
    } else if (hasDualResidual) {
      Vectors.scale(dualResidual, 1 - length);
    }
  }

  /** Readies a violated constraint to be brought in, and returns which way its multiplier goes. */
  int beginEntering(int i) {
    if (state[i] == SATURATED) {
      state[i] = INACTIVE;
      return -side[i];
    }
    aim(i, activity(i, x) < lower(i) ? 1 : -1);
    return side[i];
  }

  /** Returns how far the multiplier can go in a direction (±1) before the constraint must leave. */
  double room(int i, double direction) {
    double room =
        direction > 0 ? multiplierUpper[i] - multiplier[i] : multiplier[i] - multiplierLower[i];
    return room > 0 ? room : 0;
  }

  void addNormal(int i, double weight, double[] into) {
    if (i < n) {
      into[i] += weight;
    } else {
      model.addRow(i - n, weight, into);
    }
  }

  /** Drops a constraint whose multiplier has used up its {@link #room} in a direction. */
  void leave(int i, double direction, StepDirection step) {
    multiplier[i] = direction > 0 ? multiplierUpper[i] : multiplierLower[i];
    detach(i, step);
    if (multiplier[i] != 0) {
      state[i] = SATURATED;
      side[i] = (byte) (direction > 0 ? 1 : -1);
    }
  }

  /** Drops a constraint at once, and moves its multiplier's term into the dual residual. */
  void release(int i, StepDirection step) {
    detach(i, step);
    releaseDependent(i);
  }

  /** Does the same for a constraint that the step's matrices do not hold. */
  void releaseDependent(int i) {
    deactivate(i);
    if (multiplier[i] != 0) {
      addNormal(i, -multiplier[i], dualResidual);
      hasDualResidual = true;
      multiplier[i] = 0;
    }
  }

  private void detach(int i, StepDirection step) {
    if (state[i] == ACTIVE || state[i] == AT_BOUND) {
      step.drop(i);
    }
    deactivate(i);
  }

  private void deactivate(int i) {
    if (state[i] == ACTIVE) {
      int at = activeCount - 1;
      while (active[at] != i) {
        at--;
      }
      active[at] = active[--activeCount];
    }
    state[i] = INACTIVE;
  }

  /** Recomputes the dual residual from the invariant, which sheds the rounding of past steps. */
  void recomputeDualResidual() {
    stationarityResidual(dualResidual);
    hasDualResidual = true;
  }

  private void stationarityResidual(double[] into) {
    for (int j = 0; j < n; j++) {
      into[j] = -linear[j];
    }
    for (int i = 0; i < multiplier.length; i++) {
      if (multiplier[i] != 0) {
        addNormal(i, multiplier[i], into);
      }
    }
    inverse.subtractHessianTimes(x, into);
  }

  /** Returns the objective with saturated rows priced linearly: the dual value, given no ridge. */
  double value() {
    double sum = model.smoothObjective(x);
    for (int i = n; model.hasSoftRows && i < state.length; i++) {
      if (state[i] == SATURATED) {
        sum += multiplier[i] * (target[i] - activity(i, x));
      }
    }
    return sum;
  }

  /** Writes the rows' multipliers, with those of the eliminated equalities. */
  void duals(double[] into, double[] scratch) {
    System.arraycopy(multiplier, n, into, 0, model.rows);
    stationarityResidual(scratch);
    inverse.equalityMultipliers(scratch, into);
  }
}
