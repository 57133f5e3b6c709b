package io.mbikit.solver.builtin;

import java.util.Arrays;

/**
 * A point, its multipliers, and the constraints held at one of their sides. Constraint i is the
 * bound of variable i if i &lt; n, and row i − n otherwise. A multiplier is positive at a lower
 * side.
 *
 * <p>The invariant is Hx + linear + pending = Σ multiplier·normal, up to eliminated equalities.
 */
final class WorkingSet {
  static final byte IDLE = 0;

  /** Held at a side and part of the Gram factor. */
  static final byte ACTIVE = 1;

  /** A held bound of a variable that stands alone. It takes no place in the factor. */
  static final byte PINNED = 2;

  /** A broken soft row, whose multiplier is its penalty. */
  static final byte SATURATED = 3;

  static final byte ELIMINATED = 4;

  final Model model;
  final Metric metric;
  final int n;
  final double[] x;
  final double[] linear;
  final double[] multiplier;
  final byte[] state;

  /** +1 if the constraint is held at its lower side, −1 at its upper side. */
  final byte[] side;

  /** Each normal's length in the metric, ignoring cancellation. */
  final double[] length;

  final int[] active;
  final GramFactor factor = new GramFactor();

  /** The force that x has yet to respond to. */
  final SparseVector pending;

  private final double[] column;
  private final double[] unit;

  WorkingSet(Model model, Metric metric) {
    this.model = model;
    this.metric = metric;
    n = model.variables;
    int total = n + model.rows;
    x = new double[n];
    linear = new double[n];
    multiplier = new double[total];
    state = new byte[total];
    side = new byte[total];
    length = new double[total];
    active = new int[n + 1];
    column = new double[n + 1];
    unit = new double[n];
    pending = new SparseVector(n);
    markEliminated();
  }

  /** Starts afresh from {@link #linear}, with every variable that stands alone at its best. */
  void reset() {
    factor.clear();
    pending.clear();
    Arrays.fill(multiplier, 0);
    Arrays.fill(state, IDLE);
    for (int j = 0; j < n; j++) {
      if (metric.blockOf[j] >= 0) {
        x[j] = 0;
        pending.add(j, -linear[j]);
        continue;
      }
      double free = -linear[j] * metric.compliance[j];
      x[j] = Model.clamp(free, model.lower[j], model.upper[j]);
      if (x[j] == model.lower[j] || x[j] == model.upper[j]) {
        state[j] = PINNED;
        side[j] = (byte) (free <= model.lower[j] ? 1 : -1);
        multiplier[j] = (x[j] - free) / metric.compliance[j];
      }
    }
    markEliminated();
  }

  private void markEliminated() {
    for (Block block : metric.blocks) {
      for (int row : block.equalities()) {
        state[n + row] = ELIMINATED;
      }
    }
  }

  void measureNormals() {
    for (int j = 0; j < n; j++) {
      length[j] = Math.sqrt(metric.compliance[j]);
    }
    for (int row = 0; row < model.rows; row++) {
      double sum = 0;
      for (int e = model.rowStart[row]; e < model.rowStart[row + 1]; e++) {
        sum += model.coefficient[e] * model.coefficient[e] * metric.compliance[model.column[e]];
      }
      length[n + row] = Math.sqrt(sum);
    }
  }

  double lower(int i) {
    return i < n ? model.lower[i] : model.rowLower[i - n];
  }

  double upper(int i) {
    return i < n ? model.upper[i] : model.rowUpper[i - n];
  }

  double penalty(int i) {
    return i < n ? Model.INFINITY : model.penalty[i - n];
  }

  double target(int i) {
    return side[i] > 0 ? lower(i) : upper(i);
  }

  double activity(int i, double[] v) {
    return i < n ? v[i] : model.activity(i - n, v);
  }

  /** Returns how far the multiplier can go in a direction (±1) before the constraint must leave. */
  double room(int i, double direction) {
    boolean towardsZero = direction * side[i] < 0 && lower(i) != upper(i);
    double room = (towardsZero ? 0 : penalty(i)) - direction * multiplier[i];
    return room > 0 ? room : 0;
  }

  /** Changes a multiplier. An equality's side follows its sign, in case it is loosened later. */
  void shiftMultiplier(int i, double amount) {
    multiplier[i] += amount;
    if (multiplier[i] * side[i] < 0 && lower(i) == upper(i)) {
      side[i] = (byte) -side[i];
    }
  }

  void addNormal(int i, double weight, SparseVector into) {
    if (i < n) {
      into.add(i, weight);
      return;
    }
    for (int e = model.rowStart[i - n], end = model.rowStart[i - n + 1]; e < end; e++) {
      into.add(model.column[e], weight * model.coefficient[e]);
    }
  }

  /** Lets go of a constraint whose multiplier has used up its {@link #room} in a direction. */
  void leave(int i, double direction) {
    boolean towardsZero = direction * side[i] < 0 && lower(i) != upper(i);
    detach(i);
    if (towardsZero) {
      multiplier[i] = 0;
    } else {
      state[i] = SATURATED;
      side[i] = (byte) (direction > 0 ? 1 : -1);
      multiplier[i] = direction * penalty(i);
    }
  }

  /** Lets go of a constraint at once, leaving its force pending. */
  void release(int i) {
    detach(i);
    if (multiplier[i] != 0) {
      addNormal(i, -multiplier[i], pending);
      multiplier[i] = 0;
    }
  }

  private void detach(int i) {
    if (state[i] == ACTIVE) {
      int place = factor.size - 1;
      while (active[place] != i) {
        place--;
      }
      System.arraycopy(active, place + 1, active, place, factor.size - place - 1);
      factor.remove(place);
    } else if (state[i] == PINNED && factor.size > 0) {
      unit[i] = 1;
      for (int k = 0; k < factor.size; k++) {
        column[k] = activity(active[k], unit);
      }
      unit[i] = 0;
      factor.addOuterProduct(column, 0, metric.compliance[i]);
    }
    state[i] = IDLE;
  }

  /** Recomputes the pending force from the invariant, which sheds the rounding of past steps. */
  void recomputePending() {
    pending.clear();
    for (int j = 0; j < n; j++) {
      pending.add(j, -linear[j]);
    }
    for (int i = 0; i < multiplier.length; i++) {
      if (multiplier[i] != 0) {
        addNormal(i, multiplier[i], pending);
      }
    }
    metric.subtractCurvature(x, pending);
  }

  /** Returns the objective with saturated rows priced linearly: the dual value, given no ridge. */
  double value() {
    double sum = model.smoothObjective(x);
    for (int i = n; model.hasSoftRows && i < state.length; i++) {
      if (state[i] == SATURATED) {
        sum += multiplier[i] * (target(i) - activity(i, x));
      }
    }
    return sum;
  }

  /** Writes the rows' multipliers, with those of the eliminated equalities. */
  void duals(double[] into, SparseVector scratch) {
    System.arraycopy(multiplier, n, into, 0, model.rows);
    scratch.clear();
    for (int i = 0; i < multiplier.length; i++) {
      addNormal(i, multiplier[i], scratch);
    }
    metric.subtractCurvature(x, scratch);
    for (Block block : metric.blocks) {
      int[] members = block.members();
      for (int r = 0; r < block.equalities().length; r++) {
        double[] lift = block.factor().lifts[r];
        double sum = 0;
        for (int k = 0; k < members.length; k++) {
          sum += lift[k] * (linear[members[k]] - scratch.value[members[k]]);
        }
        into[block.equalities()[r]] = sum;
      }
    }
  }
}
