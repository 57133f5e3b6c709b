package io.mbikit.traffic;

import static io.mbikit.traffic.Junction.GREEN;
import static io.mbikit.traffic.Junction.PAPER;
import static io.mbikit.traffic.Junction.RED;
import static io.mbikit.traffic.Junction.SAFE;
import static io.mbikit.traffic.Junction.state;
import static io.mbikit.traffic.Vehicle.automated;
import static io.mbikit.traffic.Vehicle.human;
import static org.assertj.core.api.Assertions.assertThat;

import io.mbikit.api.Problem;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.SolverChoice;
import io.mbikit.api.spi.Workspace;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of row prevents a fault that the optimum commits once those rows are taken out. */
class RowsTest {
  private static final double SLACK = 1e-4;
  private static final Light NEW_RED = new Light(false, 0);
  private static final Light NEW_GREEN = new Light(true, 0);
  private static final Light OLD_GREEN = new Light(true, 47);

  /** A scene in which the rows whose names match are all that prevents a fault. */
  record Case(String rows, TrafficState state, Predicate<Point> fault) {
    @Override
    public String toString() {
      return rows + ", " + state.parameters().formulation();
    }
  }

  static List<Case> cases() {
    Vehicle waiting = human("waiting", 1, 149, 0);
    Vehicle first = automated("first", 0, 100, 9);
    Vehicle second = automated("second", 1, 100, 9);
    Vehicle distant = human("distant", 0, 0, 0);
    TrafficState tie = state(SAFE.withEffortWeight(10), GREEN, GREEN, first, second);
    TrafficState paperTie = state(PAPER.withEffortWeight(10), GREEN, GREEN, first, second);
    Predicate<Point> meet = x -> any(k -> x.inZone(0, k) && x.inZone(1, k));
    Predicate<Point> near =
        x -> any(k -> Math.abs(x.p(0, k) - 157.5) < 5.9 && Math.abs(x.p(1, k) - 157.5) < 5.9);
    Predicate<Point> crossesOnRed =
        x -> any(k -> !x.green(0, k) && x.p(0, k - 1) < 150.01 && x.p(0, k) > 150.01);
    TrafficParameters impatient = SAFE.withHumanPriorityWeight(100);
    TrafficState contested =
        state(impatient, GREEN, RED, automated("fast", 0, 110, 15), human("far", 1, 0, 0));
    return List.of(
        new Case(
            "cav._speed\\d+",
            state(SAFE, GREEN, RED, automated("slow", 0, 0, 0)),
            x -> any(k -> Math.abs(x.v(0, k) - x.v(0, k - 1) - 0.5 * x.u(0, k - 1)) > SLACK)),
        new Case(
            "cav._position\\d+",
            state(SAFE, GREEN, RED, automated("slow", 0, 0, 0)),
            x ->
                any(
                    k ->
                        Math.abs(x.p(0, k) - x.p(0, k - 1) - (x.v(0, k) + x.v(0, k - 1)) / 4)
                            > SLACK)),
        new Case(
            "cav._moving\\d+",
            state(PAPER.withMinSpeed(2), NEW_RED, RED, first, distant),
            x -> any(k -> x.v(0, k) < 2 - SLACK)),
        new Case(
            "tlc._once\\d+",
            state(
                PAPER.withMinSwitchGap(22).withMaxSwitchGap(25),
                GREEN,
                RED,
                human("far", 0, 10, 5),
                human("near", 1, 140, 0)),
            x -> x.switches(0) > 1 || x.switches(1) > 1),
        new Case(
            "tlc._earliest",
            state(SAFE, RED, new Light(false, 7), waiting),
            x -> IntStream.rangeClosed(1, 6).anyMatch(k -> x.green(1, k))),
        new Case(
            "tlc._latest",
            state(SAFE, OLD_GREEN, NEW_RED, human("going", 0, 100, 10), waiting),
            x -> x.green(0, 7)),
        new Case(
            "lights.*",
            state(SAFE, RED, RED, human("other", 0, 140, 0), waiting),
            x -> any(k -> x.green(0, k) && x.green(1, k))),
        new Case(
            "lights.*",
            state(PAPER, RED, RED, first, waiting),
            x -> any(k -> x.green(0, k) && x.green(1, k))),
        new Case(
            "cav._rear\\d+",
            state(SAFE, GREEN, RED, human("slow", 0, 60, 5), automated("fast", 0, 20, 12)),
            x -> any(k -> x.p(0, k) + x.v(0, k) + 6 > 60 + 2.5 * k + SLACK)),
        new Case(
            "rear_.*",
            state(SAFE, GREEN, RED, automated("slow", 0, 40, 0), automated("fast", 0, 0, 12)),
            x -> any(k -> x.p(1, k) + x.v(1, k) + 6 > x.p(0, k) + SLACK)),
        new Case(
            "cav._brake",
            state(
                SAFE,
                GREEN,
                RED,
                human("eager", 0, 44, 10).withAccelerations(List.of(3.0)),
                automated("close", 0, 20, 13)),
            x -> x.p(0, 1) + x.v(0, 1) * x.v(0, 1) / 8 + 6 > 44 + 100 / 12.0 + SLACK),
        new Case("red_.*", state(SAFE, new Light(false, 4), RED, first, distant), crossesOnRed),
        new Case("red_.*", state(PAPER, NEW_RED, RED, first, distant), crossesOnRed),
        new Case("green_.*", contested, crossesOnRed),
        new Case(
            "tlc._green_.*",
            state(impatient, GREEN, RED, automated("late", 0, 135, 14), human("far", 1, 40, 0)),
            crossesOnRed),
        new Case(
            "pass_.*",
            state(
                SAFE.withEffortWeight(3).withHumanPriorityWeight(3),
                GREEN,
                RED,
                automated("lazy", 0, 145, 1),
                human("far", 1, 0, 0)),
            crossesOnRed),
        new Case(
            "cav._stay",
            state(SAFE, GREEN, RED, automated("far", 0, 5, 15)),
            x -> x.p(0, 20) < 165 && x.p(0, 20) + x.v(0, 20) * x.v(0, 20) / 8 > 150 + SLACK),
        new Case(
            "cav._clear",
            state(SAFE.withEffortWeight(20), GREEN, RED, automated("lazy", 0, 148, 0)),
            x -> x.p(0, 20) > 150 + SLACK && x.p(0, 20) < 165 - SLACK),
        new Case(
            "cav._clear",
            state(SAFE.withEffortWeight(100), GREEN, RED, automated("inside", 0, 152, 0)),
            x -> x.p(0, 20) < 165 - SLACK),
        new Case(
            "cav._hold\\d+",
            state(SAFE, GREEN, RED, automated("ready", 0, 149, 0), human("slow", 1, 152, 2)),
            x -> IntStream.rangeClosed(1, 13).anyMatch(k -> x.p(0, k) > 150 + SLACK)),
        new Case(
            "cav._yield\\d+",
            state(SAFE, RED, RED, automated("inside", 0, 151, 1), human("slow", 1, 152, 2)),
            x -> IntStream.rangeClosed(1, 13).anyMatch(k -> x.p(0, k) > 155 + SLACK)),
        new Case(
            "avoid_.*",
            state(SAFE, RED, RED, automated("inside", 0, 151, 1), waiting),
            x -> any(k -> k > 4 && x.green(1, k) && x.inZone(0, k))),
        new Case("cross_.*", tie, meet),
        new Case("before_.*", tie, meet),
        new Case("past_.*", tie, meet),
        new Case("cross_.*", paperTie, near),
        new Case("before_.*", paperTie, near),
        new Case("past_.*", paperTie, near));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void rowsPreventTheirFault(Case test) {
    assertThat(test.fault.test(optimum(test.state, ""))).as("fault with all rows").isFalse();
    assertThat(test.fault.test(optimum(test.state, test.rows))).as("fault without them").isTrue();
  }

  @Test
  void everyKindOfRowHasACase() {
    String covered = String.join("|", cases().stream().map(Case::rows).toList());
    for (int seed = 0; seed < 10; seed++) {
      Problem problem = TrafficModel.compile(TrafficStates.random(16, seed)).problem();
      assertThat(IntStream.range(0, problem.rowCount()).mapToObj(problem::rowName))
          .allMatch(name -> name.matches(covered));
    }
  }

  @Test
  void speedAndAccelerationStayInTheirRanges() {
    Point eager = optimum(state(SAFE, GREEN, RED, automated("slow", 0, 100, 0)), "");
    assertThat(eager.u(0, 0)).isBetween(3 - SLACK, 3 + SLACK);
    assertThat(IntStream.rangeClosed(1, 20).mapToDouble(k -> eager.v(0, k)).max().orElseThrow())
        .isBetween(15 - SLACK, 15 + SLACK);
    Point braking =
        optimum(
            state(
                SAFE, NEW_RED, NEW_GREEN, automated("fast", 0, 122, 14.9), human("other", 1, 0, 0)),
            "");
    assertThat(braking.u(0, 0)).isBetween(-4 - SLACK, -4 + SLACK);
    assertThat(any(k -> braking.v(0, k) < -SLACK)).isFalse();
  }

  private static boolean any(IntPredicate atStep) {
    return IntStream.rangeClosed(1, 20).anyMatch(atStep);
  }

  private static Point optimum(TrafficState state, String droppedRows) {
    Problem problem = TrafficModel.compile(state).problem();
    Program whole = problem.program();
    Program.Builder rest = Program.builder();
    for (int i = 0; i < whole.variableCount(); i++) {
      rest.addVariable(whole.lower(i), whole.upper(i), whole.isInteger(i));
      rest.addCost(i, whole.cost(i));
    }
    for (int k = 0; k < whole.quadraticCount(); k++) {
      rest.addQuadratic(whole.quadraticFirst(k), whole.quadraticSecond(k), whole.quadraticValue(k));
    }
    for (int row = 0; row < whole.rowCount(); row++) {
      if (!problem.rowName(row).matches(droppedRows)) {
        for (int entry = whole.rowStart(row); entry < whole.rowEnd(row); entry++) {
          rest.addEntry(whole.column(entry), whole.coefficient(entry));
        }
        rest.endRow(whole.rowLower(row), whole.rowUpper(row));
      }
    }
    Program program = rest.build();
    SolverChoice choice = SolverChoice.automatic();
    try (Workspace workspace = choice.open(choice.forWhole(program), program)) {
      assertThat(workspace.solve(Limits.none())).isEqualTo(Outcome.OPTIMAL);
      double[] values = new double[program.variableCount()];
      workspace.point(values);
      return new Point(state, problem, values);
    }
  }

  /** A point, read by the variables' names. States list automated vehicles in agent order. */
  static final class Point {
    private final TrafficState state;
    private final Problem problem;
    private final double[] values;

    Point(TrafficState state, Problem problem, double[] values) {
      this.state = state;
      this.problem = problem;
      this.values = values;
    }

    double p(int car, int k) {
      return k == 0 ? vehicle(car).position() : value("cav" + car + "_p" + k);
    }

    double v(int car, int k) {
      return k == 0 ? vehicle(car).speed() : value("cav" + car + "_v" + k);
    }

    double u(int car, int k) {
      return value("cav" + car + "_u" + k);
    }

    boolean green(int lane, int k) {
      return k == 0 ? state.lights().get(lane).green() : value("tlc" + lane + "_s" + k) > 0.5;
    }

    long switches(int lane) {
      return IntStream.rangeClosed(1, 20).filter(k -> green(lane, k) != green(lane, k - 1)).count();
    }

    /** Tells whether any of a 5 m car is in the zone at some time during step k. */
    boolean inZone(int car, int k) {
      return p(car, k) > 155 + SLACK && p(car, k - 1) < 165 - SLACK;
    }

    private Vehicle vehicle(int car) {
      return state.vehicles().stream().filter(Vehicle::isAutomated).toList().get(car);
    }

    private double value(String name) {
      return values[problem.variable(name).orElseThrow().index()];
    }
  }
}
