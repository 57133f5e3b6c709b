package io.mbikit.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mbikit.api.ModelException;
import io.mbikit.api.Result;
import io.mbikit.api.Violation;
import io.mbikit.core.Central;
import io.mbikit.core.Mbi;
import io.mbikit.core.StartSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
  @ParameterizedTest
  @CsvSource({"SAFE,false", "SAFE,true", "PAPER,false", "PAPER,true"})
  void theMeanGapToTheCentralBoundIsUnderOnePercent(Formulation formulation, boolean lightsOnly) {
    TrafficParameters parameters =
        TrafficParameters.defaults().withFormulation(formulation).withLightsOnly(lightsOnly);
    var gaps = new ArrayList<Double>();
    for (int seed = 1; seed <= 8; seed++) {
      TrafficModel model =
          TrafficModel.compile(TrafficStates.random(14, seed).withParameters(parameters));
      Result central = Central.defaults().withThreads(1).withGap(1e-3).solve(model.problem());
      Result result = model.mbi().withThreads(1).solve(model.problem());
      assertThat(result.feasible()).as("seed %s", seed).isEqualTo(central.feasible());
      if (central.feasible()) {
        double bound = central.bound().orElseThrow();
        gaps.add((result.objective() - bound) / Math.abs(bound));
      }
    }
    assertThat(gaps).hasSizeGreaterThan(3).allMatch(gap -> gap > -1e-6);
    assertThat(gaps.stream().mapToDouble(gap -> gap).average().orElseThrow()).isLessThan(0.01);
  }

  @Property(seed = "11", tries = 60, shrinking = ShrinkingMode.OFF)
  void startsMeetEveryRowAndPassTheAudit(
      @ForAll @IntRange(min = 8, max = 28) int agents, @ForAll long seed) {
    var random = new Random(seed);
    TrafficParameters parameters =
        TrafficParameters.defaults()
            .withHorizon(16 + random.nextInt(9))
            .withStep(0.4 + 0.1 * random.nextInt(5))
            .withHeadway(0.1 + 1.9 * random.nextDouble())
            .withMaxSpeed(11 + 6 * random.nextDouble())
            .withEffortWeight(Math.pow(10, -2 + 2 * random.nextDouble()))
            .withMaxSwitchGap(15 + 40 * random.nextDouble())
            .withHumanPriorityWeight(20 * random.nextDouble())
            .withLightsOnly(random.nextInt(4) == 0);
    TrafficModel model =
        TrafficModel.compile(TrafficStates.random(agents, seed).withParameters(parameters));
    for (StartSource source :
        List.of(model.starts(), model.stoppedStart(), model.arrivalOrderStart())) {
      assertThat(model.problem().check(startOf(model, source)).violations()).isEmpty();
    }
    Audit.assertSafe(model.plan(model.mbi().withThreads(1).solve(model.problem())));
  }

  @Test
  void thePapersStartMeetsTheCouplingRowsButNotTheLocalOnes() {
    for (int seed = 1; seed <= 5; seed++) {
      TrafficModel model =
          TrafficModel.compile(TrafficStates.random(25, seed).withParameters(Junction.PAPER));
      assertThat(model.problem().check(startOf(model, model.stoppedStart())).violations())
          .isNotEmpty()
          .allMatch(violation -> violation.kind() == Violation.Kind.LOCAL_ROW);
    }
  }

  @Test
  void thePapersAlgorithmTakesAVehicleAcrossFromTheStoppedStart() {
    TrafficModel model =
        TrafficModel.compile(
            Junction.state(
                Junction.SAFE, Junction.RED, Junction.RED, Vehicle.automated("a", 0, 100, 10)));
    Plan plan = model.plan(model.paper().solve(model.problem()));
    assertThat(Junction.trajectory(plan, "a").crossingTime()).isPresent();
  }

  @Test
  void swapsImproveOnTheOrderOfArrival() {
    double total = 0;
    for (int seed = 1; seed <= 6; seed++) {
      TrafficModel model = TrafficModel.compile(TrafficStates.random(25, seed));
      double gain =
          model.problem().objective(startOf(model, model.arrivalOrderStart()))
              - model.problem().objective(startOf(model, model.starts()));
      assertThat(gain).isGreaterThan(-1e-6);
      total += gain;
    }
    assertThat(total).isGreaterThan(10);
  }

  @Test
  void platoonMovesImproveOnPlanningLeadersFirst() {
    TrafficModel model = TrafficModel.compile(TrafficStates.random(30, 2));
    Mbi plain = Mbi.defaults().withEffort(0).withStartSource(model.starts());
    Result alone = plain.solve(model.problem());
    Result jointly = plain.withMoveSource(model.moves()).solve(model.problem());
    assertThat(jointly.objective()).isLessThan(alone.objective() - 0.1);
  }

  @Test
  void theAnswerDoesNotDependOnTheThreads() {
    TrafficModel model = TrafficModel.compile(TrafficStates.random(30, 3));
    assertThat(model.mbi().withThreads(2).solve(model.problem()).point().orElseThrow())
        .isEqualTo(model.mbi().withThreads(1).solve(model.problem()).point().orElseThrow());
  }

  @Test
  void partsOfAnotherModelAreRefused() {
    TrafficModel model = TrafficModel.compile(TrafficStates.random(10, 1));
    TrafficModel other =
        TrafficModel.compile(Junction.state(Junction.SAFE, Junction.RED, Junction.RED));
    Result result = other.mbi().solve(other.problem());
    assertThatThrownBy(() -> model.plan(result)).isInstanceOf(ModelException.class);
    assertThatThrownBy(() -> model.starts(other.plan(result))).isInstanceOf(ModelException.class);
    assertThatThrownBy(() -> model.mbi().solve(other.problem())).isInstanceOf(ModelException.class);
  }

  /** Returns a source's point as it gave it, before MBI could repair it. */
  static double[] startOf(TrafficModel model, StartSource source) {
    var points = new ArrayList<double[]>();
    StartSource recording =
        context -> {
          points.addAll(source.starts(context));
          return points.stream().map(double[]::clone).toList();
        };
    Mbi.defaults()
        .withEffort(0)
        .withThreads(1)
        .withRoundLimit(0)
        .withStartSource(recording)
        .solve(model.problem());
    assertThat(points).hasSize(1);
    return points.get(0);
  }
}
