package io.mbikit.core.internal.search.columns;

import io.mbikit.core.internal.decomposition.AgentPoint;
import io.mbikit.core.internal.decomposition.Decomposition;
import io.mbikit.core.internal.decomposition.Update;
import io.mbikit.core.internal.search.SearchParameters.Master;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The distinct plans that each agent has found so far: the columns of the master problem. */
final class PlanPool {
  private final Decomposition parts;

  /** Each agent's plans, the one that was seen longest ago first. */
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

  /** Returns an agent's plans that meet its local rows, with its present one last, which must. */
  List<AgentPoint> of(int agent, double[] present) {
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
    own.subList(0, Math.max(0, own.size() - Master.PLANS)).clear();
    return own;
  }

  private boolean isAlike(AgentPoint a, AgentPoint b) {
    return Math.abs(a.cost() - b.cost()) <= parts.scale().noise(a.cost())
        && Arrays.equals(a.contributions(), b.contributions());
  }
}
