package io.mbikit.core.internal.search.columns;

import io.mbikit.api.Check;
import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.decomposition.CouplingIncidence;
import io.mbikit.core.internal.decomposition.Decomposition;
import io.mbikit.core.internal.search.SearchParameters.Splitting;
import org.jspecify.annotations.Nullable;

/**
 * A coupling row Σ aⱼxⱼ ≤ b with aⱼ > 0 and one binary from each member, as a problem of its own.
 */
final class Knapsack {
  private final double[] weights;
  private final double capacity;

  // The state of one search: the items by falling price, and the best choice as a set of bits.
  private final int[] order;
  private double[] prices = {};
  private double best;
  private int chosen;

  private Knapsack(double[] weights, double capacity) {
    this.weights = weights;
    this.capacity = capacity;
    order = new int[weights.length];
  }

  /** Returns the row's knapsack, with an item for each member in order, if it is one. */
  static @Nullable Knapsack of(Decomposition parts, int coupling) {
    Program program = parts.program();
    CouplingIncidence incidence = parts.incidence();
    int row = parts.problemRow(coupling);
    double[] weights = new double[incidence.width(coupling)];
    if (program.rowEnd(row) - program.rowStart(row) != weights.length
        || weights.length > Splitting.MOST_ITEMS
        || Double.isFinite(program.rowLower(row))
        || !Double.isFinite(program.rowUpper(row))) {
      return null;
    }
    for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
      int x = program.column(entry);
      if (!program.isInteger(x)
          || program.lower(x) < 0
          || program.upper(x) > 1
          || program.coefficient(entry) <= 0) {
        return null;
      }
      int item = incidence.slot(coupling, parts.owner(x)) - incidence.firstSlot(coupling);
      weights[item] = program.coefficient(entry);
    }
    return new Knapsack(weights, program.rowUpper(row) + Check.TOLERANCE);
  }

  /** Returns the greatest Σ λⱼaⱼxⱼ, for a price λⱼ on each member's contribution. */
  double solve(double[] byMember) {
    prices = byMember;
    for (int item = 0; item < order.length; item++) {
      int at = item;
      for (; at > 0 && prices[order[at - 1]] < prices[item]; at--) {
        order[at] = order[at - 1];
      }
      order[at] = item;
    }
    best = 0;
    chosen = 0;
    branch(0, capacity, 0, 0);
    return best;
  }

  /** Depth first. No later item pays more for its weight than this one, which bounds the rest. */
  private void branch(int from, double room, double value, int taken) {
    if (value > best) {
      best = value;
      chosen = taken;
    }
    for (int at = from; at < order.length && value + room * prices[order[at]] > best; at++) {
      int item = order[at];
      if (weights[item] <= room) {
        branch(
            at + 1, room - weights[item], value + weights[item] * prices[item], taken | 1 << item);
      }
    }
  }

  /** Returns a member's contribution in the last solution. */
  double contribution(int item) {
    return (chosen >> item & 1) * weights[item];
  }

  double weight(int item) {
    return weights[item];
  }
}
