package io.mbikit.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.mbikit.core.Mbi;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Judges the paths by geometry alone, with no use of the model's rows. */
class RobotsTest {
  private static final double TOLERANCE = 1e-5;
  private static final int TICKS = 12;
  private static final List<double[][]> PATH = Robots.drive(Mbi.defaults(), TICKS);

  private static double distance(double[] a, double[] b) {
    return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]));
  }

  private static double[] between(double[] a, double[] b, double share) {
    return new double[] {a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])};
  }

  private static double closestApproach(double[][] from, double[][] to) {
    double closest = Double.POSITIVE_INFINITY;
    for (int part = 0; part <= 100; part++) {
      for (int r = 0; r < from.length; r++) {
        for (int other = 0; other < r; other++) {
          double[] a = between(from[r], to[r], part / 100.0);
          closest = Math.min(closest, distance(a, between(from[other], to[other], part / 100.0)));
        }
      }
    }
    return closest;
  }

  @Test
  void robotsNeverTouchAlthoughStraightPathsWould() {
    assertThat(closestApproach(Robots.STARTS, Robots.GOALS)).isLessThan(Robots.SIZE / 2);
    for (int tick = 0; tick < TICKS; tick++) {
      assertThat(closestApproach(PATH.get(tick), PATH.get(tick + 1)))
          .isGreaterThan(Robots.SIZE - TOLERANCE);
    }
  }

  @Test
  void everyRobotArrivesWithinItsSpeed() {
    for (int r = 0; r < Robots.GOALS.length; r++) {
      assertThat(distance(PATH.get(TICKS)[r], Robots.GOALS[r])).isLessThan(0.05);
      for (int tick = 0; tick < TICKS; tick++) {
        assertThat(distance(PATH.get(tick)[r], PATH.get(tick + 1)[r]))
            .isLessThan(Robots.SPEED + TOLERANCE);
      }
    }
  }

  @Test
  void theShiftedPlanIsAFeasibleStart() {
    var first = new Robots(Robots.STARTS);
    double[] plan = Mbi.defaults().solve(first.problem).point().orElseThrow();

    var second = new Robots(first.nextPositions(plan));

    assertThat(second.problem.check(first.oneStepOn(plan)).violations()).isEmpty();
  }
}
