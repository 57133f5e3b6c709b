package io.mbikit.examples;

import io.mbikit.api.AgentBuilder;
import io.mbikit.api.Expression;
import io.mbikit.api.Problem;
import io.mbikit.api.ProblemBuilder;
import io.mbikit.api.Result;
import io.mbikit.api.Variable;
import io.mbikit.core.Mbi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Square robots cross a floor. Each tick they plan a few steps ahead and take the first. */
final class Robots {
  static final double[][] STARTS = {{0, 3}, {6, 3.2}, {3.1, 0}};
  static final double[][] GOALS = {{6, 3}, {0, 3.2}, {3.1, 6}};
  static final double FLOOR = 6;
  static final double SIZE = 1;
  static final double SPEED = 1;
  static final double EFFORT = 0.5;
  static final int HORIZON = 3;

  /** Indexed by robot, step and axis. Step 0 is the present. */
  private final Variable[][][] at = new Variable[STARTS.length][HORIZON + 1][2];

  /** For each variable, the one whose value it starts from in the next tick. */
  private final List<Integer> successor = new ArrayList<>();

  final Problem problem;

  Robots(double[][] now) {
    var model = Problem.builder();
    for (int r = 0; r < now.length; r++) {
      var robot = model.agent("robot" + r);
      for (int k = 0; k <= HORIZON; k++) {
        for (int axis = 0; axis < 2; axis++) {
          double low = Math.max(0, now[r][axis] - k * SPEED);
          double high = Math.min(FLOOR, now[r][axis] + k * SPEED);
          Variable p = robot.continuous((axis == 0 ? "x" : "y") + k, low, Math.max(low, high));
          at[r][k][axis] = shifted(p, k, 2);
          if (k > 0) {
            Expression step = p.minus(at[r][k - 1][axis]);
            robot.require("speed" + axis + "_" + k, step.between(-SPEED, SPEED));
            robot.minimize(p.minus(GOALS[r][axis]).squared().plus(step.squared().times(EFFORT)));
          }
        }
      }
      for (int other = 0; other < r; other++) {
        keepApart(model, robot, other);
      }
    }
    problem = model.build();
  }

  /** One of four sides is clear at both ends of each step, and so all along it. */
  private void keepApart(ProblemBuilder model, AgentBuilder robot, int other) {
    for (int k = 1; k <= HORIZON; k++) {
      var sides = new Variable[4];
      for (int s = 0; s < 4; s++) {
        sides[s] = shifted(robot.binary("side" + other + "_" + k + "_" + s), k, 4);
        for (int end = k - 1; end <= k; end++) {
          Expression gap = at[robot.index()][end][s / 2].minus(at[other][end][s / 2]);
          Expression needed = sides[s].times(FLOOR + SIZE).minus(FLOOR);
          model.couple(sides[s] + "_" + end, gap.times(s % 2 == 0 ? 1 : -1).atLeast(needed));
        }
      }
      robot.require("apart" + other + "_" + k, Expression.sum(sides).equalTo(1));
    }
  }

  /** Notes that x's twin of the next step is {@code stride} variables on. The last step repeats. */
  private Variable shifted(Variable x, int step, int stride) {
    successor.add(x.index() + (step < HORIZON ? stride : 0));
    return x;
  }

  double[] oneStepOn(double[] plan) {
    return successor.stream().mapToDouble(i -> plan[i]).toArray();
  }

  double[][] nextPositions(double[] plan) {
    return Arrays.stream(at)
        .map(steps -> new double[] {plan[steps[1][0].index()], plan[steps[1][1].index()]})
        .toArray(double[][]::new);
  }

  /** Returns the robots' positions at each tick. Last tick's plan, one step on, is the start. */
  static List<double[][]> drive(Mbi mbi, int ticks) {
    var path = new ArrayList<double[][]>();
    path.add(STARTS);
    Mbi warm = mbi;
    for (int tick = 0; tick < ticks; tick++) {
      var robots = new Robots(path.get(tick));
      Result result = warm.solve(robots.problem);
      if (!result.feasible()) {
        throw new IllegalStateException("No safe plan: " + result);
      }
      double[] plan = result.point().orElseThrow();
      path.add(robots.nextPositions(plan));
      warm = mbi.withStart(robots.oneStepOn(plan));
    }
    return path;
  }

  public static void main(String[] args) {
    for (double[][] positions : drive(Mbi.defaults(), 12)) {
      for (double[] p : positions) {
        System.out.printf(Locale.ROOT, "(%.2f, %.2f)  ", Math.abs(p[0]), Math.abs(p[1]));
      }
      System.out.println();
    }
  }
}
