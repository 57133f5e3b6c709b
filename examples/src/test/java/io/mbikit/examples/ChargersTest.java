package io.mbikit.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.core.Central;
import org.junit.jupiter.api.Test;

class ChargersTest {
  private static final double OPTIMUM = cheapest(0, new int[Chargers.PRICE.length]);

  private final Chargers chargers = new Chargers();

  /** Tries every schedule of this car and those after it, beside the last car's. */
  private static double cheapest(int car, int[] neighbour) {
    if (car == Chargers.NEED_KWH.length) {
      return 0;
    }
    int levels = Chargers.MAX_KW + 1;
    double best = Double.POSITIVE_INFINITY;
    int schedules = (int) Math.pow(levels, neighbour.length);
    for (int code = 0; code < schedules; code++) {
      int[] kw = new int[neighbour.length];
      double cost = 0;
      int energy = 0;
      boolean allowed = true;
      for (int hour = 0, rest = code; hour < kw.length; hour++, rest /= levels) {
        kw[hour] = rest % levels;
        allowed &= kw[hour] == 0 || kw[hour] >= Chargers.MIN_KW;
        allowed &= kw[hour] + neighbour[hour] <= Chargers.CABLE_KW;
        cost += kw[hour] * (Chargers.PRICE[hour] + Chargers.WEAR * kw[hour]);
        energy += kw[hour];
      }
      if (allowed && energy == Chargers.NEED_KWH[car]) {
        best = Math.min(best, cost + cheapest(car + 1, kw));
      }
    }
    return best;
  }

  @Test
  void theModelHasTheOptimumOfBruteForce() {
    assertThat(Central.defaults().solve(chargers.problem).objective())
        .isCloseTo(OPTIMUM, within(1e-6));
  }

  @Test
  void mbiIsWithinOnePercentOfIt() {
    assertThat(Printed.numberAfter("cost", Printed.by(() -> Chargers.main(new String[0]))))
        .isBetween(OPTIMUM - 0.005, OPTIMUM * 1.01);
  }

  @Test
  void theCustomMoveEscapesWhereSingleMovesStall() {
    String text = Printed.by(() -> YieldTheCable.main(new String[0]));

    assertThat(Printed.numberAfter("cost", text)).isGreaterThan(OPTIMUM * 1.01);
    assertThat(Printed.numberAfter("moves,", text)).isBetween(OPTIMUM - 0.005, OPTIMUM * 1.01);
  }
}
