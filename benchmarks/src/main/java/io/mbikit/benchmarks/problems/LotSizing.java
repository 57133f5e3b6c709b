package io.mbikit.benchmarks.problems;

import io.mbikit.api.AgentBuilder;
import io.mbikit.api.Expression;
import io.mbikit.api.Variable;

/** Products with set-up costs and times. One capacity row a period joins them all. Linear. */
final class LotSizing {
  private static final int PERIODS = 8;

  private LotSizing() {}

  static void write(Draft draft) {
    var usage = new Expression[PERIODS][draft.agents];
    var lotForLot = new double[PERIODS];
    for (int index = 0; index < draft.agents; index++) {
      AgentBuilder product = draft.model.agent("item" + index);
      int setUpCost = draft.whole(80, 400);
      int setUpTime = draft.whole(5, 15);
      double holding = draft.uniform(1, 3);
      var demand = new int[PERIODS];
      int remaining = 0;
      for (int k = 0; k < PERIODS; k++) {
        demand[k] = draft.whole(20, 80);
        remaining += demand[k];
      }
      Expression carried = Expression.constant(0);
      for (int k = 0; k < PERIODS; k++) {
        Variable made = draft.plant(product.continuous("make" + k, 0, remaining), demand[k]);
        Variable setUp = draft.plant(product.binary("setup" + k), 1);
        Variable stock = product.continuous("stock" + k, 0, remaining - demand[k]);
        product.minimize(setUp.times(setUpCost).plus(stock.times(holding)));
        product.require("balance" + k, carried.plus(made).minus(stock).equalTo(demand[k]));
        product.require("lot" + k, made.atMost(setUp.times(remaining)));
        usage[k][index] = made.plus(setUp.times(setUpTime));
        lotForLot[k] += demand[k] + setUpTime;
        carried = stock;
        remaining -= demand[k];
      }
    }
    for (int k = 0; k < PERIODS; k++) {
      draft.model.couple(
          "capacity" + k, Expression.sum(usage[k]).atMost(Math.ceil(1.2 * lotForLot[k])));
    }
  }
}
