package io.mbikit.core.internal.search.columns;

import io.mbikit.core.internal.decomposition.AgentModel;
import io.mbikit.core.internal.decomposition.AgentPoint;
import io.mbikit.core.internal.decomposition.Update;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.SearchParameters.Master;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Solves a {@link RestrictedMaster} by tabu search with strategic oscillation (Glover and
 * Kochenberger, 1996). A move gives one agent another plan, and pays for broken rows by weights,
 * which rise while their rows are broken and fall while they hold.
 */
final class TabuSearch {
  private final RestrictedMaster master;
  private final SplittableRandom random;
  private final int[] choice;

  /** By row: how far the total may still rise and fall, and the weight of a violation. */
  private final double[] above;

  private final double[] below;
  private final double[] weights;
  private final double[] leastWeights;

  /** The first move at which an agent may take a plan again. */
  private final int[][] freeFrom;

  private double cost;

  TabuSearch(SolveState run, RestrictedMaster master, double[] prices, long seed) {
    this.master = master;
    random = new SplittableRandom(seed);
    choice = new int[master.agents.length];
    freeFrom = new int[choice.length][];
    for (int i = 0; i < choice.length; i++) {
      choice[i] = master.plans[i].length - 1;
      freeFrom[i] = new int[master.plans[i].length];
    }
    above = new double[master.couplings.length];
    below = new double[above.length];
    weights = new double[above.length];
    leastWeights = new double[above.length];
    for (int row = 0; row < above.length; row++) {
      int coupling = master.couplings[row];
      double total = run.solution.total(coupling);

      above[row] = Math.max(0, run.parts.upper(coupling) - total);
      below[row] = Math.max(0, total - run.parts.lower(coupling));
      if (master.spread[row] > 0) {
        leastWeights[row] = Master.LEAST_WEIGHT * master.gap / above.length / master.spread[row];
        weights[row] = Math.abs(prices[coupling]) + leastWeights[row];
      }
    }
  }

  /** Returns the updates to the best feasible choice that it meets. */
  List<Update> run(int moves) {
    int[] best = choice.clone();

    double least = 0;
    for (int move = 1; move <= moves; move++) {
      step(move);
      if (reweigh() && cost < least) {
        least = cost;
        best = choice.clone();
      }
    }
    var updates = new ArrayList<Update>();
    for (int i = 0; i < best.length; i++) {
      if (best[i] < master.plans[i].length - 1) {
        updates.add(new Update(master.agents[i], master.plans[i][best[i]].values()));
      }
    }
    return updates;
  }

  /** Makes the best move that is not tabu, if there is one. */
  private void step(int move) {
    int mover = -1;
    int plan = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < choice.length; i++) {
      AgentPoint present = master.plans[i][choice[i]];
      double now = value(i, present, present, Double.POSITIVE_INFINITY);
      for (int k = 0; k < freeFrom[i].length; k++) {
        if (k != choice[i] && freeFrom[i][k] <= move) {
          double change = value(i, present, master.plans[i][k], least + now) - now;
          if (change < least) {
            least = change;
            mover = i;
            plan = k;
          }
        }
      }
    }
    if (mover >= 0) {
      freeFrom[mover][choice[mover]] = move + Master.TENURE + random.nextInt(Master.TENURE);
      take(mover, plan);
    }
  }

  /** Returns a plan's cost plus the weighted violations of its rows, or any value past a limit. */
  private double value(int i, AgentPoint present, AgentPoint plan, double limit) {
    int[] rows = master.rowsOf[i];
    double[] from = present.contributions();
    double[] to = plan.contributions();
    double value = plan.cost();
    for (int link = 0; link < rows.length && value < limit; link++) {
      int row = rows[link];
      double rise = to[link] - from[link];
      if (rise > above[row]) {
        value += weights[row] * (rise - above[row]);
      } else if (-rise > below[row]) {
        value += weights[row] * (-rise - below[row]);
      }
    }
    return value;
  }

  private void take(int i, int k) {
    AgentPoint from = master.plans[i][choice[i]];
    AgentPoint to = master.plans[i][k];
    for (int link = 0; link < master.rowsOf[i].length; link++) {
      double rise = to.contributions()[link] - from.contributions()[link];
      above[master.rowsOf[i][link]] -= rise;
      below[master.rowsOf[i][link]] += rise;
    }
    cost += to.cost() - from.cost();
    choice[i] = k;
  }

  /** Tells whether all rows hold. */
  private boolean reweigh() {
    boolean feasible = true;
    for (int row = 0; row < weights.length; row++) {
      if (Math.min(above[row], below[row]) < -AgentModel.TOLERANCE / 2) {
        weights[row] =
            Math.min(Master.WEIGHT_RANGE * leastWeights[row], weights[row] * Master.WEIGHT_GROWTH);
        feasible = false;
      } else {
        weights[row] = Math.max(leastWeights[row], weights[row] * Master.WEIGHT_DECAY);
      }
    }
    return feasible;
  }
}
