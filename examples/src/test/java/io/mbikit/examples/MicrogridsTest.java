package io.mbikit.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MicrogridsTest {
  private static final int STEPS_PER_KW = 100;
  private static final double OPTIMUM =
      IntStream.range(0, Microgrids.HOURS).mapToDouble(MicrogridsTest::cheapestHour).sum();

  /** The two flows decide all three outputs, so a fine grid over them finds the optimum. */
  private static double cheapestHour(int hour) {
    int most = (int) (Microgrids.LINE_KW * STEPS_PER_KW);
    double best = Double.POSITIVE_INFINITY;
    for (int first = -most; first <= most; first++) {
      for (int second = -most; second <= most; second++) {
        best =
            Math.min(
                best,
                cost(0, hour, first) + cost(1, hour, second - first) + cost(2, hour, -second));
      }
    }
    return best;
  }

  private static double cost(int grid, int hour, int exported) {
    double kw = Microgrids.LOAD[grid][hour] + (double) exported / STEPS_PER_KW;
    Microgrids.Generator unit = Microgrids.GENERATORS.get(grid);
    if (kw < unit.min() || kw > unit.max()) {
      return kw == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    return unit.idle() + kw * (unit.linear() + unit.quadratic() * kw);
  }

  @Test
  void theCostAndTheBoundEncloseTheOptimum() {
    String text = Printed.by(() -> Microgrids.main(new String[0]));

    assertThat(Printed.numberAfter("cost", text)).isBetween(OPTIMUM - 0.01, OPTIMUM * 1.01);
    assertThat(Printed.numberAfter("under", text)).isBetween(OPTIMUM / 2, OPTIMUM + 0.01);
  }

  @Test
  void theCustomBackEndIsFoundByNameAndSolvesIt() {
    String text = Printed.by(() -> DivingSolver.main(new String[0]));

    assertThat(Printed.numberAfter("diving finds cost", text))
        .isBetween(OPTIMUM - 0.01, OPTIMUM * 1.01);
  }
}
