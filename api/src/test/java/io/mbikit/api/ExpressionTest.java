package io.mbikit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Builds random expressions beside their values at a point, in whole numbers so both are exact. */
class ExpressionTest {
  private static final int SIZE = 4;

  private record Valued(Expression expression, double value) {}

  private static final class Scene {
    final ProblemBuilder model = Problem.builder();
    final AgentBuilder agent = model.agent("a");
    final Variable[] x = new Variable[SIZE];
    final double[] point = new double[SIZE];
    final Random random;

    Scene(long seed) {
      random = new Random(seed);
      Arrays.setAll(x, i -> agent.continuous("x" + i, -9, 9));
      Arrays.setAll(point, i -> number());
    }

    double number() {
      return random.nextInt(7) - 3;
    }

    Valued linear(int depth) {
      double c = number();
      if (depth == 0) {
        int i = random.nextInt(SIZE + 1);
        return i == SIZE ? new Valued(Expression.constant(c), c) : new Valued(x[i], point[i]);
      }
      Valued p = linear(depth - 1);
      Valued q = linear(random.nextInt(depth));
      return switch (random.nextInt(6)) {
        case 0 -> new Valued(p.expression.plus(q.expression), p.value + q.value);
        case 1 -> new Valued(p.expression.minus(q.expression), p.value - q.value);
        case 2 -> new Valued(p.expression.times(c), p.value * c);
        case 3 -> new Valued(p.expression.plus(c).minus(1), p.value + c - 1);
        case 4 -> new Valued(Expression.constant(c).times(p.expression), c * p.value);
        default ->
            new Valued(
                Expression.sum(p.expression, q.expression, p.expression), 2 * p.value + q.value);
      };
    }
  }

  @Property(seed = "1")
  void anObjectiveHasTheValueOfItsExpression(@ForAll long seed, @ForAll Sense sense) {
    var scene = new Scene(seed);
    Valued p = scene.linear(4);
    Valued q = scene.linear(4);
    Valued r = scene.linear(4);
    // p² + pq + q² is convex whatever p and q are.
    Expression convex =
        Expression.sum(
            p.expression.squared(), p.expression.times(q.expression), q.expression.squared());
    double value = p.value * p.value + p.value * q.value + q.value * q.value;
    if (sense == Sense.MINIMIZE) {
      scene.agent.minimize(convex).minimize(r.expression);
    } else {
      scene.agent.maximize(r.expression.minus(convex));
    }

    assertThat(scene.model.build().objective(scene.point))
        .isCloseTo(r.value + sense.orient(value), within(0.0));
  }

  @Property(seed = "2")
  void aRowIsOffByTheDifferenceOfItsSides(@ForAll long seed, @ForAll @IntRange(max = 3) int kind) {
    var scene = new Scene(seed);
    Valued p = scene.linear(4);
    Valued q = scene.linear(4);
    double excess = p.value - q.value;
    List<Constraint> rows =
        List.of(
            p.expression.atMost(q.expression),
            p.expression.atLeast(q.expression),
            p.expression.equalTo(q.expression),
            p.expression.between(-1, 2));
    double[] expected = {excess, -excess, Math.abs(excess), Math.max(-1 - p.value, p.value - 2)};
    scene.agent.require("r", rows.get(kind));

    assertThat(scene.model.build().check(scene.point).maxViolation())
        .isCloseTo(Math.max(0, expected[kind]), within(0.0));
  }

  @Property(seed = "3")
  void termsThatCancelLeaveNothing(@ForAll long seed) {
    var scene = new Scene(seed);
    Expression p = scene.linear(3).expression;
    Expression q = scene.linear(3).expression;
    Expression zero = p.plus(q).times(p.minus(q)).minus(p.squared()).plus(q.squared());

    scene.agent.require("r", zero.equalTo(0));

    Problem problem = scene.model.build();
    assertThat(problem.program().entryCount()).isZero();
    assertThat(problem.check(scene.point).feasible()).isTrue();
  }

  /** LDL' has as many negative eigenvalues as D has negative entries, whatever the scaling. */
  @Property(seed = "4")
  void convexityFollowsTheSignsOfThePivots(@ForAll long seed) {
    var scene = new Scene(seed);
    boolean convex = true;
    double[] scales = scene.random.doubles(SIZE).map(u -> Math.pow(10, 8 * u - 4)).toArray();
    for (int i = 0; i < SIZE; i++) {
      Expression form = scene.x[i].times(scales[i]);
      for (int j = i + 1; j < SIZE; j++) {
        form = form.plus(scene.x[j].times(scales[j] * scene.number()));
      }
      int pivot = scene.random.nextInt(5) - 1;
      convex &= pivot >= 0;
      scene.agent.minimize(form.squared().times(pivot));
    }

    if (convex) {
      assertThatCode(scene.model::build).doesNotThrowAnyException();
    } else {
      assertThatThrownBy(scene.model::build).hasMessageContaining("non-convex");
    }
  }
}
