package io.mbikit.core.internal.search.columns;

import io.mbikit.core.internal.decomposition.AgentModel;
import io.mbikit.core.internal.decomposition.AgentPoint;
import io.mbikit.core.internal.decomposition.Decomposition;
import io.mbikit.core.internal.decomposition.Update;
import io.mbikit.core.internal.search.SearchParameters.Master;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The distinct plans that each agent has found so far: the columns of the master problem. */
final class PlanPool {
  private final Decomposition parts;

  private final List<List<AgentPoint>> plans = new ArrayList<>();

  /** Values that are not yet evaluated, since many runs never ask for them. */
  private final List<List<double[]>> fresh = new ArrayList<>();

  PlanPool(Decomposition parts) {
    this.parts = parts;
    for (int agent = 0; agent < parts.agents(); agent++) {
      plans.add(new ArrayList<>());
      fresh.add(new ArrayList<>());
    }
  }

  void collect(List<Update> updates) {
    for (Update update : updates) {
      List<double[]> own = fresh.get(update.agent());
      own.add(update.values());
      if (own.size() > Master.PLANS) {
        own.remove(0);
      }
    }
  }

  /**
   * Returns an agent's plans that meet its local rows, with its present one last, which must. If
   * there are too many, it drops those that cost most at the prices.
   */
  List<AgentPoint> of(int agent, double[] present, double[] prices) {
    List<AgentPoint> own = plans.get(agent);
    fresh.get(agent).add(present);
    for (double[] values : fresh.get(agent)) {
      AgentPoint plan = parts.model(agent).evaluate(values);
      if (plan.violation() == 0) {
        own.removeIf(known -> isAlike(known, plan));
        own.add(plan);
      }
    }
    fresh.get(agent).clear();
    if (own.size() > Master.PLANS) {
      List<AgentPoint> others = own.subList(0, own.size() - 1);
      others.sort(Comparator.comparingDouble(plan -> pricedCost(parts.model(agent), plan, prices)));
      others.subList(Master.PLANS - 1, others.size()).clear();
    }
    return own;
  }

  /** Returns f + λ's, given the prices of all coupling rows. */
  static double pricedCost(AgentModel model, AgentPoint plan, double[] prices) {
    double cost = plan.cost();
    for (int link = 0; link < model.links(); link++) {
      cost += prices[model.coupling(link)] * plan.contributions()[link];
    }
    return cost;
  }

  private boolean isAlike(AgentPoint a, AgentPoint b) {
    return Math.abs(a.cost() - b.cost()) <= parts.scale().noise(a.cost())
        && Arrays.equals(a.contributions(), b.contributions());
  }
}
