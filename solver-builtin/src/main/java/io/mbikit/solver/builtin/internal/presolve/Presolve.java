package io.mbikit.solver.builtin.internal.presolve;

import io.mbikit.solver.builtin.internal.ColumnIndex;
import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.linalg.CommonDivisor;
import io.mbikit.solver.builtin.internal.linalg.IndexQueue;

/**
 * Shrinks an integer model under its present sides and costs: drops row sides that cannot bind,
 * turns rows in one variable into bounds or costs, tightens integers, and fixes each variable that
 * no row holds back from its cheapest bound. At least one optimum survives.
 */
public final class Presolve {
  /** Unbounded integers can push each other up for ever, so tightening is rationed. */
  private static final int TIGHTENINGS_A_ROW = 20;

  private static final int LEAST_TIGHTENINGS = 100;

  public final double[] lower;
  public final double[] upper;
  public final double[] cost;

  /** The sides that can still bind. A row with neither is gone. */
  public final double[] rowLower;

  public final double[] rowUpper;

  /** The penalties of the soft rows that are gone. */
  public double constant;

  private final SparseModel model;
  private final ColumnIndex columns;
  private final boolean[] inProducts;
  private final int[] upLocks;
  private final int[] downLocks;
  private final IndexQueue rows;
  private final IndexQueue variables;
  private boolean locked;

  public Presolve(SparseModel model) {
    this.model = model;
    int n = model.variables;
    columns = model.columns();
    inProducts = model.inProducts();
    lower = new double[n];
    upper = new double[n];
    cost = new double[n];
    upLocks = new int[n];
    downLocks = new int[n];
    rowLower = new double[model.rows];
    rowUpper = new double[model.rows];
    rows = new IndexQueue(model.rows);
    variables = new IndexQueue(n);
  }

  public boolean isFixed(int variable) {
    return lower[variable] == upper[variable];
  }

  boolean isAlive(int row) {
    return rowLower[row] > -SparseModel.INFINITY || rowUpper[row] < SparseModel.INFINITY;
  }

  /** Runs from the model's current data; false if that proves it infeasible. */
  public boolean run() {
    rows.clear();
    variables.clear();
    constant = 0;
    for (int j = 0; j < model.variables; j++) {
      lower[j] = model.lower[j];
      upper[j] = model.upper[j];
      if (lower[j] > upper[j]) {
        return false;
      }
      cost[j] = model.cost[j];
      upLocks[j] = 0;
      downLocks[j] = 0;
      variables.add(j);
    }
    for (int row = 0; row < model.rows; row++) {
      rowLower[row] = model.rowLower[row];
      rowUpper[row] = model.rowUpper[row];
      rows.add(row);
    }
    // Most rows go at first sight, so locks are counted only for those that are left.
    locked = false;
    int tightenings = LEAST_TIGHTENINGS + TIGHTENINGS_A_ROW * model.rows;
    while (!rows.isEmpty() || !variables.isEmpty()) {
      while (!rows.isEmpty()) {
        int row = rows.remove();
        if (isAlive(row) && !examine(row, tightenings-- > 0)) {
          return false;
        }
      }
      for (int row = 0; !locked && row < model.rows; row++) {
        if (isAlive(row)) {
          lock(
              row,
              rowLower[row] > -SparseModel.INFINITY ? 1 : 0,
              rowUpper[row] < SparseModel.INFINITY ? 1 : 0);
        }
      }
      locked = true;
      while (!variables.isEmpty()) {
        fixIfUnopposed(variables.remove());
      }
    }
    return true;
  }

  private void lock(int row, int lowerSides, int upperSides) {
    for (int e = model.rowStart[row], end = model.rowStart[row + 1]; e < end; e++) {
      int j = model.column[e];
      boolean positive = model.coefficient[e] > 0;
      upLocks[j] += positive ? upperSides : lowerSides;
      downLocks[j] += positive ? lowerSides : upperSides;
      if (lowerSides + upperSides < 0 && (upLocks[j] == 0 || downLocks[j] == 0) && !isFixed(j)) {
        variables.add(j);
      }
    }
  }

  private void dropSides(int row, boolean lowerSide, boolean upperSide) {
    int lowerSides = lowerSide && rowLower[row] > -SparseModel.INFINITY ? -1 : 0;
    int upperSides = upperSide && rowUpper[row] < SparseModel.INFINITY ? -1 : 0;
    if (lowerSides + upperSides < 0) {
      rowLower[row] = lowerSide ? -SparseModel.INFINITY : rowLower[row];
      rowUpper[row] = upperSide ? SparseModel.INFINITY : rowUpper[row];
      if (locked) {
        lock(row, lowerSides, upperSides);
      }
    }
  }

  private boolean examine(int row, boolean mayTighten) {
    double fixed = 0;
    double least = 0;
    double most = 0;
    double widest = 0;
    int free = 0;
    int last = -1;
    boolean allInteger = true;
    for (int e = model.rowStart[row], end = model.rowStart[row + 1]; e < end; e++) {
      int j = model.column[e];
      double a = model.coefficient[e];
      if (lower[j] == upper[j]) {
        fixed += a * lower[j];
      } else {
        double low = a * (a > 0 ? lower[j] : upper[j]);
        double high = a * (a > 0 ? upper[j] : lower[j]);
        least += low;
        most += high;
        widest = model.integer[j] && high - low > widest ? high - low : widest;
        free++;
        allInteger &= model.integer[j];
        last = e;
      }
    }
    double from = rowLower[row] - fixed;
    double to = rowUpper[row] - fixed;
    if (!model.isHard(row)) {
      examineSoft(row, free, last, from, to);
    } else {
      double above = to - least + Numerics.FEASIBILITY + Numerics.ROUNDING * Math.abs(least);
      double below = most - from + Numerics.FEASIBILITY + Numerics.ROUNDING * Math.abs(most);
      if (above < 0 || below < 0) {
        return false;
      }
      if (free <= 1) {
        dropSides(row, true, true);
        return free == 0 || bound(model.column[last], model.coefficient[last], from, to);
      }
      if (allInteger
          && from > -SparseModel.INFINITY
          && to < SparseModel.INFINITY
          && !holdsAMultiple(row, from, to)) {
        return false;
      }
      if (mayTighten && (widest > above || widest > below) && !tighten(row, above, below)) {
        return false;
      }
    }
    // An equality keeps both sides, so that it can still be eliminated.
    if (from < to) {
      double slack = model.isHard(row) ? Numerics.PRIMAL : 0;
      dropSides(row, least >= from - slack, most <= to + slack);
    }
    return true;
  }

  /**
   * Tells whether [from, to] holds a multiple of the greatest common divisor of the free integers'
   * coefficients, as their sum must be one.
   */
  private boolean holdsAMultiple(int row, double from, double to) {
    double divisor = 0;
    for (int e = model.rowStart[row]; e < model.rowStart[row + 1]; e++) {
      if (!isFixed(model.column[e])) {
        divisor = CommonDivisor.of(divisor, Math.abs(model.coefficient[e]));
        if (divisor == 0) {
          return true;
        }
      }
    }
    double slack = Numerics.FEASIBILITY + Numerics.DIVISIBILITY * Math.max(-from, to);
    return Math.ceil((from - slack) / divisor) <= Math.floor((to + slack) / divisor);
  }

  private void examineSoft(int row, int free, int last, double from, double to) {
    double penalty = model.penalty[row];
    if (free == 0) {
      constant += penalty * excess(0, from, to);
      dropSides(row, true, true);
    } else if (free == 1) {
      int j = model.column[last];
      if (model.integer[j] && upper[j] - lower[j] == 1) {
        double atLower = penalty * excess(model.coefficient[last] * lower[j], from, to);
        double atUpper = penalty * excess(model.coefficient[last] * upper[j], from, to);
        cost[j] += atUpper - atLower;
        constant += atLower - (atUpper - atLower) * lower[j];
        dropSides(row, true, true);
      }
    }
  }

  private static double excess(double activity, double from, double to) {
    return activity > to ? activity - to : activity < from ? from - activity : 0;
  }

  /** Applies from ≤ a·x ≤ to, which is known to hold somewhere within the tolerance. */
  private boolean bound(int j, double a, double from, double to) {
    double low = (a > 0 ? from : to) / a;
    double high = (a > 0 ? to : from) / a;
    if (model.integer[j]) {
      double slack = Numerics.FEASIBILITY / Math.abs(a);
      return restrict(j, Math.ceil(low - slack), Math.floor(high + slack));
    }
    return restrict(j, Math.min(low, upper[j]), Math.max(high, lower[j]));
  }

  private boolean tighten(int row, double above, double below) {
    for (int e = model.rowStart[row]; e < model.rowStart[row + 1]; e++) {
      int j = model.column[e];
      if (model.integer[j] && !isFixed(j)) {
        double a = model.coefficient[e];
        double rise = Math.floor((a > 0 ? above : below) / Math.abs(a));
        double fall = Math.floor((a > 0 ? below : above) / Math.abs(a));
        double from = fall < SparseModel.INFINITY ? upper[j] - fall : lower[j];
        double to = rise < SparseModel.INFINITY ? lower[j] + rise : upper[j];
        if (!restrict(j, from, to)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean restrict(int j, double from, double to) {
    if (from > lower[j] || to < upper[j]) {
      lower[j] = from > lower[j] ? from : lower[j];
      upper[j] = to < upper[j] ? to : upper[j];
      for (int e = columns.start[j]; e < columns.start[j + 1]; e++) {
        if (isAlive(columns.row[e])) {
          rows.add(columns.row[e]);
        }
      }
      if (!isFixed(j)) {
        variables.add(j);
      }
    }
    return lower[j] <= upper[j];
  }

  private void fixIfUnopposed(int j) {
    if (isFixed(j) || inProducts[j] || (upLocks[j] > 0 && downLocks[j] > 0)) {
      return;
    }
    double best;
    if (model.square[j] > 0) {
      best = -cost[j] / (2 * model.square[j]);
      best = SparseModel.clamp(model.integer[j] ? Math.rint(best) : best, lower[j], upper[j]);
    } else if (cost[j] != 0) {
      best = cost[j] > 0 ? lower[j] : upper[j];
    } else if (upLocks[j] + downLocks[j] == 0) {
      best = SparseModel.clamp(0, lower[j], upper[j]);
    } else {
      best = downLocks[j] == 0 ? lower[j] : upper[j];
    }
    if (Math.abs(best) < Numerics.HUGE) {
      restrict(j, upLocks[j] == 0 ? best : lower[j], downLocks[j] == 0 ? best : upper[j]);
    }
  }
}
