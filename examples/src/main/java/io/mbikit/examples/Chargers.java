package io.mbikit.examples;

import io.mbikit.api.Expression;
import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.api.Variable;
import io.mbikit.core.Mbi;
import java.util.Arrays;
import java.util.Locale;

/** Cars charge overnight. Neighbours share a cable, and all of them want the cheap hours. */
final class Chargers {
  static final double[] PRICE = {0.30, 0.12, 0.10, 0.22};
  static final int[] NEED_KWH = {12, 9, 14, 8};
  static final int MIN_KW = 4;
  static final int MAX_KW = 7;
  static final int CABLE_KW = 10;
  static final double WEAR = 0.01;

  final Variable[][] kw = new Variable[NEED_KWH.length][PRICE.length];
  final Variable[][] on = new Variable[NEED_KWH.length][PRICE.length];
  final Problem problem;

  Chargers() {
    var model = Problem.builder();
    for (int car = 0; car < kw.length; car++) {
      var agent = model.agent("car" + car);
      for (int hour = 0; hour < PRICE.length; hour++) {
        // A charger is off, or runs at a whole number of kilowatts above its minimum.
        Variable power = agent.integer("kw" + hour, 0, MAX_KW);
        Variable running = agent.binary("on" + hour);
        agent.require("min" + hour, power.atLeast(running.times(MIN_KW)));
        agent.require("max" + hour, power.atMost(running.times(MAX_KW)));
        agent.minimize(power.times(PRICE[hour]).plus(power.squared().times(WEAR)));
        if (car > 0) {
          model.couple("cable" + car + "_" + hour, power.plus(kw[car - 1][hour]).atMost(CABLE_KW));
        }
        kw[car][hour] = power;
        on[car][hour] = running;
      }
      agent.require("need", Expression.sum(kw[car]).equalTo(NEED_KWH[car]));
    }
    problem = model.build();
  }

  public static void main(String[] args) {
    var chargers = new Chargers();
    Result result = Mbi.defaults().solve(chargers.problem);
    System.out.printf(Locale.ROOT, "%s, cost %.2f%n", result.status(), result.objective());
    for (int car = 0; car < chargers.kw.length; car++) {
      var plan = Arrays.stream(chargers.kw[car]).map(x -> Math.round(result.value(x))).toList();
      System.out.println("car " + car + " draws " + plan + " kW");
    }
  }
}
