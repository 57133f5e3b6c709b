package io.mbikit.core.internal.search.columns;

import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import io.mbikit.core.SearchContext;
import io.mbikit.core.internal.decomposition.AgentModel;
import io.mbikit.core.internal.decomposition.Buckets;
import io.mbikit.core.internal.decomposition.Decomposition;
import io.mbikit.core.internal.decomposition.IntList;
import io.mbikit.core.internal.search.SearchParameters.Master;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A step of the proximal bundle method (Kiwiel, 1990) on a {@link RestrictedMaster}'s dual:
 *
 * <pre>maximise Σᵢ minₖ [ fᵢₖ + λ'sᵢₖ ] − λ'b − Σᵣ (σᵣ Δλᵣ)² / 2τ</pre>
 *
 * <p>σ is a row's spread and τ a cost, so a row's units change nothing. Only rows with all their
 * members in the master get new prices.
 */
final class BundleStep {
  /** The curvature that makes the program strictly convex in the agents' terms. */
  private static final double CURVATURE = 0.01;

  /** A part of a price, for one side of its row: sign·λ ≥ 0. The variable is sign·σ·Δλ/τ. */
  private record Side(int row, int sign, double price) {}

  private final Decomposition parts;
  private final RestrictedMaster master;
  private final double[] prices;
  private final List<Side> sides = new ArrayList<>();

  BundleStep(Decomposition parts, RestrictedMaster master, double[] prices) {
    this.parts = parts;
    this.master = master;
    this.prices = prices;
    for (int row = 0; row < master.couplings.length; row++) {
      int coupling = master.couplings[row];
      boolean movable =
          master.members[row] == parts.incidence().width(coupling) && master.spread[row] > 0;
      for (int sign = -1; movable && sign <= 1; sign += 2) {
        if (Double.isFinite(side(coupling, sign))) {
          sides.add(new Side(row, sign, Math.max(0, sign * prices[coupling])));
        }
      }
    }
  }

  private double side(int coupling, int sign) {
    return sign > 0 ? parts.upper(coupling) : parts.lower(coupling);
  }

  /** Writes this master's new prices, and returns the rise of the bound that its plans predict. */
  double take(SearchContext context, double[] into) {
    if (sides.isEmpty() || context.shouldStop()) {
      return 0;
    }
    double tau = Master.STEP * master.gap / sides.size();
    try (Workspace workspace = context.open(program(tau))) {
      workspace.solve(context.limits());
      if (!workspace.hasPoint()) {
        return 0;
      }
      double[] x = new double[sides.size() + master.agents.length];
      workspace.point(x);
      sides.forEach(side -> into[master.couplings[side.row]] = 0);
      for (int n = 0; n < sides.size(); n++) {
        Side side = sides.get(n);
        double price = Math.max(0, side.price + x[n] * tau / master.spread[side.row]);
        into[master.couplings[side.row]] += side.sign * price;
      }
      return -tau * workspace.objective();
    }
  }

  /** Each agent's variable is what it loses, in units of τ, against its best plan at λ. */
  private Program program(double tau) {
    Program.Builder dual = Program.builder();
    var sidesOfRow = new Buckets(master.couplings.length);
    for (Side side : sides) {
      double spread = master.spread[side.row];
      int step = dual.addVariable(-side.price * spread / tau, Double.POSITIVE_INFINITY, false);
      dual.addQuadratic(step, step, 0.5);
      dual.addCost(step, side.sign * side(master.couplings[side.row], side.sign) / spread);
      sidesOfRow.add(side.row, step);
    }
    for (int i = 0; i < master.agents.length; i++) {
      int loss = dual.addVariable(0, Double.POSITIVE_INFINITY, false);
      dual.addCost(loss, 1).addQuadratic(loss, loss, CURVATURE);
      AgentModel model = parts.model(master.agents[i]);
      double[] costs =
          Arrays.stream(master.plans[i])
              .mapToDouble(plan -> PlanPool.pricedCost(model, plan, prices))
              .toArray();
      int best = 0;
      for (int k = 1; k < costs.length; k++) {
        best = costs[k] < costs[best] ? k : best;
      }
      double[] least = master.plans[i][best].contributions();
      for (int k = 0; k < costs.length; k++) {
        for (int link = 0; link < least.length; link++) {
          int row = master.rowsOf[i][link];
          double change = master.plans[i][k].contributions()[link] - least[link];
          IntList steps = sidesOfRow.of(row);
          for (int n = 0; n < steps.size(); n++) {
            double scale = sides.get(steps.get(n)).sign / master.spread[row];
            if (k == best) {
              dual.addCost(steps.get(n), -scale * least[link]);
            } else if (change != 0) {
              dual.addEntry(steps.get(n), scale * change);
            }
          }
        }
        dual.addEntry(loss, 1).endRow((costs[best] - costs[k]) / tau, Double.POSITIVE_INFINITY);
      }
    }
    return dual.build();
  }
}
