package io.mbikit.solver.builtin.internal.mip;

import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.linalg.CommonDivisor;

/** The best point of a search, and the bound from which a node cannot improve on it enough. */
public final class MipIncumbent {
  /**
   * The share of the objective's granularity that a node must gain; the rest is left for rounding.
   */
  private static final double GRANULARITY_SHARE = 0.9999;

  public final double[] point;

  /** Infinite while there is no point. */
  public double objective = SparseModel.INFINITY;

  /** Nodes that cannot beat the point by more than this are of no interest. */
  public double allowance;

  /** Whether the search has a point of its own, or the start, and not only other solvers'. */
  boolean guides;

  private final SparseModel model;

  /** Every objective value is a multiple of this, or it is 0. */
  private final double granularity;

  MipIncumbent(SparseModel model) {
    this.model = model;
    point = new double[model.variables];
    granularity = granularity(model);
  }

  private static double granularity(SparseModel model) {
    if (model.hasSoftRows || model.products > 0) {
      return 0;
    }
    double divisor = 0;
    for (int j = 0; j < model.variables; j++) {
      if (model.square[j] != 0) {
        return 0;
      }
      if (model.cost[j] != 0) {
        divisor = model.integer[j] ? CommonDivisor.of(divisor, Math.abs(model.cost[j])) : 0;
        if (divisor == 0) {
          return 0;
        }
      }
    }
    return divisor;
  }

  boolean exists() {
    return objective < SparseModel.INFINITY;
  }

  /** Rounds a point, keeps it if it is the best so far, and returns its checked objective. */
  double offer(double[] candidate) {
    model.snap(candidate);
    double checked = model.checkedObjective(candidate);
    if (checked < objective) {
      objective = checked;
      guides = true;
      System.arraycopy(candidate, 0, point, 0, point.length);
    }
    return checked;
  }

  /**
   * Takes another solver's point. It prunes the tree but does not redirect the first dives, which
   * would otherwise stay near a point that may be poor.
   */
  void receive(double[] candidate) {
    boolean guided = guides;
    offer(candidate);
    guides = guided;
  }

  double cutoff() {
    if (!exists()) {
      return SparseModel.INFINITY;
    }
    double margin =
        Math.max(
            allowance, Numerics.IMPROVEMENT + Numerics.RELATIVE_IMPROVEMENT * Math.abs(objective));
    return objective
        - Math.max(
            margin, granularity * GRANULARITY_SHARE - Numerics.RELATIVE_GAP * Math.abs(objective));
  }

  /** Raises a bound to the next value that the objective can take. */
  double roundUp(double bound) {
    return granularity == 0 || Double.isInfinite(bound)
        ? bound
        : Math.max(
            bound,
            granularity
                * Math.ceil(
                    bound / granularity
                        - Numerics.ABSOLUTE_GAP
                        - Numerics.RELATIVE_GAP * Math.abs(bound / granularity)));
  }
}
