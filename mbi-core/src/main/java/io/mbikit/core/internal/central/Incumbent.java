package io.mbikit.core.internal.central;

import io.mbikit.api.Check;
import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.decomposition.Subprograms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The best checked point and the best bound of a centralised solve. Thread-safe. */
final class Incumbent {
  /** A point that is better by less than this share is another solver's, come back rounded. */
  private static final double ROUNDING = 1e-9;

  /** What a variable at zero adds to the magnitude, as tolerances move it too. */
  private static final double ZERO = 1e-2;

  private final Program program;
  private volatile double @Nullable [] point;
  private @Nullable String finder;
  private double objective = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  Incumbent(Program program) {
    this.program = program;
  }

  /**
   * Keeps a copy of the point if it is feasible and the best so far, and tells whether it was.
   *
   * @param solver the label of the back end that found it, or null for the start
   */
  boolean offer(double[] raw, @Nullable String solver) {
    double[] checked = checked(raw);
    if (checked == null) {
      return false;
    }
    double value = program.objective(checked);
    synchronized (this) {
      if (!(value < objective)) {
        return false;
      }
      finder = objective - value > ROUNDING * Math.abs(value) ? solver : finder;
      point = checked;
      objective = value;
      return true;
    }
  }

  /** Returns a feasible copy, with exactly whole integers where the rows allow it, or null. */
  double @Nullable [] checked(double[] raw) {
    double[] snapped = Arrays.copyOf(raw, program.variableCount());
    Subprograms.snap(program, snapped);
    return feasible(snapped) ? snapped : null;
  }

  private boolean feasible(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(x[i]) || !within(x[i], program.lower(i), program.upper(i))) {
        return false;
      }
    }
    for (int row = 0; row < program.rowCount(); row++) {
      if (program.penalty(row) == Program.HARD
          && !within(program.activity(row, x), program.rowLower(row), program.rowUpper(row))) {
        return false;
      }
    }
    return true;
  }

  private static boolean within(double value, double lower, double upper) {
    return lower - value <= Check.TOLERANCE && value - upper <= Check.TOLERANCE;
  }

  /** Keeps a bound if it is the best so far, and tells whether it was. */
  synchronized boolean raise(double value) {
    boolean better = value > bound && Double.isFinite(value);
    bound = better ? value : bound;
    return better;
  }

  double @Nullable [] point() {
    return point;
  }

  synchronized @Nullable String finder() {
    return finder;
  }

  /** Returns the size of the objective's terms at the point, against which it is compared. */
  double magnitude() {
    double[] x = point;
    double sum = 0;
    for (int i = 0; x != null && i < x.length; i++) {
      sum += Math.abs(program.cost(i)) * (ZERO + Math.abs(x[i]));
    }
    for (int k = 0; x != null && k < program.quadraticCount(); k++) {
      double product = x[program.quadraticFirst(k)] * x[program.quadraticSecond(k)];
      sum += Math.abs(program.quadraticValue(k)) * (ZERO + Math.abs(product));
    }
    return sum;
  }

  synchronized double objective() {
    return objective;
  }

  synchronized double bound() {
    return Math.min(bound, objective);
  }
}
