package io.mbikit.examples;

import io.mbikit.api.Expression;
import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.api.Variable;
import io.mbikit.core.Mbi;
import java.util.List;
import java.util.Locale;

/** Microgrids along a line each run a generator or not, and trade power with their neighbours. */
final class Microgrids {
  /** A generator that is on makes from min to max kW, at idle + linear·kW + quadratic·kW². */
  record Generator(double min, double max, double idle, double linear, double quadratic) {}

  static final List<Generator> GENERATORS =
      List.of(
          new Generator(2, 10, 3, 1.0, 0.05),
          new Generator(1, 6, 4, 2.0, 0.10),
          new Generator(2, 8, 2, 1.5, 0.05));
  static final double[][] LOAD = {{2, 3, 4}, {1, 4, 6}, {1, 3, 7}};
  static final int HOURS = 3;
  static final double LINE_KW = 3;

  final Variable[][] output = new Variable[LOAD.length][HOURS];
  final Problem problem;

  Microgrids() {
    var model = Problem.builder();
    var soldEast = new Variable[HOURS];
    for (int grid = 0; grid < LOAD.length; grid++) {
      var agent = model.agent("grid" + grid);
      Generator unit = GENERATORS.get(grid);
      for (int hour = 0; hour < HOURS; hour++) {
        Variable kw = agent.continuous("kw" + hour, 0, unit.max());
        Variable on = agent.binary("on" + hour);
        agent.require("min" + hour, kw.atLeast(on.times(unit.min())));
        agent.require("max" + hour, kw.atMost(on.times(unit.max())));
        agent.minimize(on.times(unit.idle()).plus(kw.times(unit.linear())));
        agent.minimize(kw.squared().times(unit.quadratic()));

        // Each end of a line owns a copy of its flow, and a coupling row makes them agree.
        Expression supply = kw;
        if (grid > 0) {
          Variable bought = agent.continuous("west" + hour, -LINE_KW, LINE_KW);
          model.couple("line" + grid + "_" + hour, bought.equalTo(soldEast[hour]));
          supply = supply.plus(bought);
        }
        if (grid < LOAD.length - 1) {
          soldEast[hour] = agent.continuous("east" + hour, -LINE_KW, LINE_KW);
          supply = supply.minus(soldEast[hour]);
        }
        agent.require("load" + hour, supply.equalTo(LOAD[grid][hour]));
        output[grid][hour] = kw;
      }
    }
    problem = model.build();
  }

  public static void main(String[] args) {
    var grids = new Microgrids();
    Result result = Mbi.defaults().withBound(true).solve(grids.problem);
    System.out.printf(Locale.ROOT, "cost %.2f%n", result.objective());
    result.bound().ifPresent(b -> System.out.printf(Locale.ROOT, "no plan costs under %.2f%n", b));
    for (Variable[] day : grids.output) {
      for (Variable kw : day) {
        System.out.printf(Locale.ROOT, "%s %5.2f   ", kw, Math.abs(result.value(kw)));
      }
      System.out.println();
    }
  }
}
