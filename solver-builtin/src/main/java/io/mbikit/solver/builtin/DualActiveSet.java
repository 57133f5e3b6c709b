package io.mbikit.solver.builtin;

import org.jspecify.annotations.Nullable;

/**
 * Goldfarb and Idnani's dual method for a strictly convex QP, in range-space form. A soft row is a
 * row whose multiplier is capped at its penalty, so it needs no slack column.
 */
final class DualActiveSet {
  /** The most rows in the factor, whose memory grows with their square. */
  static final int MOST_ACTIVE = 4_000;

  private static final int PIVOTS_BETWEEN_REFRESHES = 2_000;

  final WorkingSet set;

  /** The dual objective, which only rises during a solve. Meaningless under a ridge. */
  double value;

  private final Step step;
  private final Pricing pricing;
  private final Budget budget;
  private boolean equalitiesMoved;
  private int pivotsSinceRefresh;
  private long pivotsLeft;

  DualActiveSet(Model model, Metric metric, Budget budget) {
    this.budget = budget;
    set = new WorkingSet(model, metric);
    step = new Step(set);
    pricing = new Pricing(set);
  }

  void reset() {
    set.reset();
    step.factorIsStale = false;
    pivotsSinceRefresh = 0;
    equalitiesMoved = true;
  }

  void rowChanged(int row) {
    if (set.state[set.n + row] == WorkingSet.ELIMINATED) {
      if (set.model.rowLower[row] != set.model.rowUpper[row]) {
        throw new IllegalArgumentException("Row " + row + " must stay an equality");
      }
      equalitiesMoved = true;
    }
  }

  void setLinear(int variable, double cost) {
    if (cost != set.linear[variable]) {
      set.pending.add(variable, set.linear[variable] - cost);
      set.linear[variable] = cost;
    }
  }

  /** Rebuilds the factor and the pending force, as after a change of the ridge. */
  void refresh() {
    step.refactor();
    set.recomputePending();
    pivotsSinceRefresh = 0;
  }

  void duals(double[] into) {
    set.duals(into, step.force);
  }

  /** Solves from the last working set, and gives up once the dual value reaches the cutoff. */
  QpStatus solve(double cutoff) {
    pivotsLeft = 1_000 + 30L * set.state.length;
    pricing.restart();
    releaseVanishedSides();
    if (equalitiesMoved) {
      restoreEqualities(0);
      if (restoreEqualities(Pricing.TOLERANCE) > Model.FEASIBILITY) {
        return largest(set.x) < 1e7 ? QpStatus.INFEASIBLE : QpStatus.FAILED;
      }
      equalitiesMoved = false;
    }
    settle();
    int repairs = 0;
    while (pivotsLeft > 0) {
      if (value >= cutoff) {
        if (largestMiss() <= Model.FEASIBILITY) {
          return QpStatus.CUT_OFF;
        }
        settle();
        pivotsLeft--;
        continue;
      }
      int entering = pricing.next();
      if (entering >= 0) {
        QpStatus end = enter(entering, cutoff);
        if (end != null) {
          return end;
        }
        if (pivotsSinceRefresh > (step.factorIsStale ? 10 : PIVOTS_BETWEEN_REFRESHES)) {
          refresh();
          settle();
        }
        continue;
      }
      double miss = Math.max(restoreEqualities(Pricing.TOLERANCE), largestMiss());
      if (miss <= (repairs < 3 ? 1e-11 : repairs < 8 ? 1e-8 : Model.FEASIBILITY)) {
        value = set.value();
        return Double.isFinite(value) ? QpStatus.OPTIMAL : QpStatus.FAILED;
      }
      if (++repairs > 20) {
        break;
      }
      if (repairs % 4 == 0) {
        step.refactor();
      }
      settle();
    }
    return QpStatus.FAILED;
  }

  private void releaseVanishedSides() {
    byte[] state = set.state;
    for (int i = 0; i < state.length; i++) {
      if (state[i] != WorkingSet.IDLE
          && state[i] != WorkingSet.ELIMINATED
          && Double.isInfinite(set.target(i))) {
        set.release(i);
      }
    }
  }

  private double restoreEqualities(double tolerance) {
    double miss = set.metric.restoreEqualities(set.x, tolerance, step.move);
    if (miss != 0) {
      BlockFactor.addMultiple(set.x, 1, step.move.value);
      set.metric.subtractCurvature(step.move.value, set.pending);
    }
    return miss;
  }

  private double largestMiss() {
    double worst = 0;
    for (int k = 0; k < set.factor.size; k++) {
      double target = set.target(set.active[k]);
      double miss = Math.abs(target - set.activity(set.active[k], set.x));
      worst = Math.max(worst, miss - 1e-14 * Math.abs(target));
    }
    return worst;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Follows changed sides and costs, dropping each constraint whose multiplier runs out. */
  private void settle() {
    while (step.aimAtTargets()) {
      double length = step.ratioTest(1, false);
      step.take(length);
      if (step.blocker < 0) {
        set.pending.clear();
        for (int k = 0; k < step.move.size; k++) {
          int j = step.move.index[k];
          if (set.state[j] == WorkingSet.PINNED) {
            set.x[j] = set.target(j);
          }
        }
        break;
      }
      set.pending.scale(1 - length);
      set.leave(step.blocker, step.blockerDirection);
      countPivot();
    }
    value = set.value();
  }

  /** Moves a violated constraint's multiplier until it is met; null unless that ends the solve. */
  private @Nullable QpStatus enter(int i, double cutoff) {
    double direction;
    if (set.state[i] == WorkingSet.SATURATED) {
      direction = -set.side[i];
      set.state[i] = WorkingSet.IDLE;
    } else {
      direction = set.activity(i, set.x) < set.lower(i) ? 1 : -1;
      set.side[i] = (byte) direction;
    }
    double target = set.target(i);
    while (true) {
      if (countPivot() && budget.expired()) {
        return abandon(i, QpStatus.STOPPED);
      }
      double violation = Math.max(0, direction * (target - set.activity(i, set.x)));
      step.aimAtConstraint(i, direction);
      boolean dependent = step.isDependent();
      double full = dependent ? Model.INFINITY : violation / step.pivot;
      double room = set.room(i, direction);
      double length = step.ratioTest(Math.min(full, room), dependent);
      if (length == Model.INFINITY) {
        if (violation <= Model.FEASIBILITY) {
          pricing.tolerate(i);
          set.release(i);
          settle();
          return null;
        }
        if (step.provedViolation(violation) > 0.5 * Model.FEASIBILITY) {
          return abandon(i, QpStatus.INFEASIBLE);
        }
        if (!step.isUsable()) {
          return abandon(i, QpStatus.FAILED);
        }
        full = violation / step.pivot;
        length = full;
      }
      double reached = value + length * (violation - 0.5 * length * step.pivot);
      if (reached >= cutoff && !dependent) {
        // The step is not taken: the next node starts better from here than from far away.
        value = reached;
        return abandon(i, QpStatus.CUT_OFF);
      }
      value = reached;
      step.take(length);
      set.shiftMultiplier(i, direction * length);
      if (step.blocker >= 0) {
        set.leave(step.blocker, step.blockerDirection);
      } else if (full > room) {
        set.leave(i, direction);
        return null;
      } else if (set.factor.size >= Math.min(MOST_ACTIVE, set.n)) {
        return abandon(i, QpStatus.FAILED);
      } else {
        step.hold(i, direction);
        return null;
      }
    }
  }

  private QpStatus abandon(int i, QpStatus status) {
    set.release(i);
    return status;
  }

  /** Counts a pivot and tells whether it is time to look at the clock. */
  private boolean countPivot() {
    pivotsLeft--;
    pivotsSinceRefresh++;
    return (++budget.pivots & 31) == 0;
  }
}
