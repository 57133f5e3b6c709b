package io.mbikit.solver.builtin;

import java.util.Arrays;

/** Finds the constraint to bring in next. A full scan lists candidates, which are then used up. */
final class Pricing {
  static final double TOLERANCE = 1e-9;

  private final WorkingSet set;
  private final int[] candidates;
  private final boolean[] tolerated;
  private boolean anyTolerated;
  private int count;

  Pricing(WorkingSet set) {
    this.set = set;
    candidates = new int[set.state.length];
    tolerated = new boolean[set.state.length];
  }

  void restart() {
    count = 0;
    if (anyTolerated) {
      Arrays.fill(tolerated, false);
      anyTolerated = false;
    }
  }

  /** Accepts, for this solve, a violation within the feasibility tolerance that cannot be cured. */
  void tolerate(int i) {
    tolerated[i] = true;
    anyTolerated = true;
  }

  /** Returns the most violated constraint, or −1 if there is none. */
  int next() {
    int best = bestCandidate();
    if (best < 0) {
      scan();
      best = bestCandidate();
    }
    return best;
  }

  private void scan() {
    Model model = set.model;
    double[] x = set.x;
    byte[] state = set.state;
    int n = set.n;
    count = 0;
    for (int j = 0; j < n; j++) {
      if (x[j] < model.lower[j] - TOLERANCE || x[j] > model.upper[j] + TOLERANCE) {
        candidates[count++] = j;
      }
    }
    for (int row = 0; row < model.rows; row++) {
      if (state[n + row] == WorkingSet.IDLE) {
        double lower = model.rowLower[row];
        double upper = model.rowUpper[row];
        if (lower > -Model.INFINITY || upper < Model.INFINITY) {
          double activity = model.activity(row, x);
          if (activity < lower - TOLERANCE || activity > upper + TOLERANCE) {
            candidates[count++] = n + row;
          }
        }
      } else if (state[n + row] == WorkingSet.SATURATED) {
        candidates[count++] = n + row;
      }
    }
  }

  private int bestCandidate() {
    int best = -1;
    double bestViolation = 0;
    double bestLength = 1;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int i = candidates[k];
      double violation = violation(i);
      if (violation > (tolerated[i] ? Model.FEASIBILITY : TOLERANCE)) {
        candidates[kept++] = i;
        if (violation * bestLength > bestViolation * set.length[i]) {
          best = i;
          bestViolation = violation;
          bestLength = set.length[i];
        }
      }
    }
    count = kept;
    return best;
  }

  /** For a saturated row, the violation is how far it has come back inside its side. */
  private double violation(int i) {
    byte state = set.state[i];
    if (state == WorkingSet.IDLE) {
      double activity = set.activity(i, set.x);
      double below = set.lower(i) - activity;
      return (below > 0 ? below : activity - set.upper(i)) - 1e-14 * Math.abs(activity);
    }
    return state == WorkingSet.SATURATED
        ? set.side[i] * (set.activity(i, set.x) - set.target(i))
        : 0;
  }
}
