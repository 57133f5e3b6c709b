package io.mbikit.benchmarks.problems;

import io.mbikit.api.spi.Program;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One agent's program, in several cases that differ only in the upper sides of rows. */
public enum AgentProblem {
  /** A vehicle's 20 steps before a red light: 60 variables, 40 equalities and 20 rows. */
  VEHICLE,
  /** The same with positions and speeds substituted out, leaving 20 accelerations. */
  CONDENSED,
  /** A charger's 12 hours, with a binary for each, on a cable that its neighbour uses too. */
  CHARGER;

  public static final int CASES = 12;

  private static final int STEPS = 20;
  private static final double STEP = 0.5;
  private static final double SPEED = 10;
  private static final double MAX_SPEED = 15;
  private static final double PROGRESS_WEIGHT = 0.1;

  /** High enough that accelerations stay off their limits, so that the optimum depends on Q. */
  private static final double EFFORT_WEIGHT = 0.5;

  private static final double OPEN = Double.POSITIVE_INFINITY;

  public List<Program> cases() {
    return IntStream.range(0, CASES).mapToObj(this::program).toList();
  }

  private Program program(int index) {
    // The line jumps about between 25 and 80 m, so that each re-solve changes the active set.
    double stopLine = 25 + 5 * (index * 5 % CASES);
    return switch (this) {
      case VEHICLE -> vehicle(stopLine);
      case CONDENSED -> condensed(stopLine);
      case CHARGER -> charger(new SplittableRandom(index));
    };
  }

  private static Program vehicle(double stopLine) {
    Program.Builder qp = Program.builder();
    int lastPosition = -1;
    int lastSpeed = -1;
    for (int k = 0; k < STEPS; k++) {
      int push = acceleration(qp);
      int speed = qp.addVariable(0, MAX_SPEED, false);
      int position = qp.addVariable(-OPEN, OPEN, false);
      qp.addCost(position, -PROGRESS_WEIGHT);
      double given = k == 0 ? SPEED : 0;
      if (k > 0) {
        qp.addEntry(lastSpeed, -1);
      }
      qp.addEntry(speed, 1).addEntry(push, -STEP).endRow(given, given);
      if (k > 0) {
        qp.addEntry(lastPosition, -1).addEntry(lastSpeed, -STEP);
      }
      qp.addEntry(position, 1).addEntry(push, -STEP * STEP / 2).endRow(STEP * given, STEP * given);
      qp.addEntry(position, 1).endRow(-OPEN, stopLine);
      lastPosition = position;
      lastSpeed = speed;
    }
    return qp.build();
  }

  private static Program condensed(double stopLine) {
    Program.Builder qp = Program.builder();
    for (int k = 0; k < STEPS; k++) {
      acceleration(qp);
      for (int j = 0; j <= k; j++) {
        qp.addEntry(j, STEP);
      }
      qp.endRow(-SPEED, MAX_SPEED - SPEED);
      for (int j = 0; j <= k; j++) {
        double reach = STEP * STEP * (k - j + 0.5);
        qp.addEntry(j, reach).addCost(j, -PROGRESS_WEIGHT * reach);
      }
      double coasting = SPEED * STEP * (k + 1);
      qp.addConstant(-PROGRESS_WEIGHT * coasting).endRow(-OPEN, stopLine - coasting);
    }
    return qp.build();
  }

  private static int acceleration(Program.Builder qp) {
    int push = qp.addVariable(-4, 3, false);
    qp.addQuadratic(push, push, EFFORT_WEIGHT);
    return push;
  }

  private static Program charger(SplittableRandom random) {
    Program.Builder miqp = Program.builder();
    var power = new int[12];
    for (int hour = 0; hour < power.length; hour++) {
      int kw = miqp.addVariable(0, 11, false);
      int on = miqp.addVariable(0, 1, true);
      miqp.addCost(kw, 1.1 + 0.8 * StrictMath.sin(hour / 2.0)).addCost(on, 0.5);
      miqp.addQuadratic(kw, kw, 0.05);
      miqp.addEntry(kw, 1).addEntry(on, -11).endRow(-OPEN, 0);
      miqp.addEntry(kw, 1).addEntry(on, -4).endRow(0, OPEN);
      miqp.addEntry(kw, 1).endRow(-OPEN, 3 + 9 * random.nextDouble());
      power[hour] = kw;
    }
    for (int kw : power) {
      miqp.addEntry(kw, 1);
    }
    miqp.endRow(38, OPEN);
    return miqp.build();
  }
}
