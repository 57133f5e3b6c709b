package io.mbikit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.AgentBuilder;
import io.mbikit.api.Expression;
import io.mbikit.api.Problem;
import io.mbikit.api.ProblemBuilder;
import io.mbikit.api.Result;
import io.mbikit.api.Round;
import io.mbikit.api.Status;
import io.mbikit.api.Stop;
import io.mbikit.api.Variable;
import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.run.RunOptions;
import io.mbikit.core.internal.run.SolveDriver;
import io.mbikit.core.internal.search.BoundAlone;
import io.mbikit.core.internal.search.CoordinatedSearch;
import io.mbikit.core.internal.search.Ingredient;
import io.mbikit.core.internal.search.lns.PartitionCrossover;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The phases of the search that answer one kind of coupling each, against independent optima. */
class StructureTest {
  private static List<String> phases(Result result) {
    return result.trace().stream().map(Round::phase).distinct().toList();
  }

  @Property(seed = "1", tries = 20)
  void aLongChainOfTiedIntegersAgreesOnTheBestValues(@ForAll long seed) {
    var random = new Random(seed);
    ProblemBuilder model = Problem.builder();
    double[] demands = random.doubles(60, 10, 40).toArray();
    Variable[] previous = {};
    for (int s = 0; s < demands.length; s++) {
      AgentBuilder scenario = model.agent("s" + s);
      Variable[] plants = {scenario.integer("small", 0, 6), scenario.integer("large", 0, 6)};
      Variable missing = scenario.continuous("missing", 0, 40);
      scenario.minimize(Expression.dot(new double[] {9, 20}, plants).plus(missing.squared()));
      Expression supply = Expression.dot(new double[] {3, 7}, plants).plus(missing);
      scenario.require("demand", supply.atLeast(demands[s]));
      for (int j = 0; j < previous.length; j++) {
        model.couple("same" + s + "_" + j, plants[j].equalTo(previous[j]));
      }
      previous = plants;
    }
    double optimum = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < 49; choice++) {
      double cost = 0;
      for (double demand : demands) {
        double missing = Math.max(0, demand - 3 * (choice % 7) - 7 * (choice / 7));
        cost += 9 * (choice % 7) + 20 * (choice / 7) + missing * missing;
      }
      optimum = Math.min(optimum, cost);
    }

    Result result = Mbi.defaults().solve(model.build());

    assertThat(phases(result)).contains("consensus").doesNotContain("repair");
    assertThat(result.objective()).isBetween(optimum - 1e-6, 1.01 * optimum);
  }

  /** A ring of power lines over three periods, in which flows follow the angles. */
  private static Problem network(long seed, int size) {
    var random = new Random(seed);
    ProblemBuilder model = Problem.builder();
    var nodes = new AgentBuilder[size];
    Arrays.setAll(nodes, n -> model.agent("n" + n));
    for (int k = 0; k < 3; k++) {
      var angles = new Variable[size];
      var out = new Variable[size];
      var back = new Variable[size];
      for (int n = 0; n < size; n++) {
        angles[n] = nodes[n].continuous("angle" + k, n == 0 ? 0 : -9, n == 0 ? 0 : 9);
        out[n] = nodes[n].continuous("out" + k, -20, 20);
        back[n] = nodes[n].continuous("back" + k, -20, 20);
        Variable made = nodes[n].continuous("made" + k, 0, 30);
        Variable on = nodes[n].binary("on" + k);
        nodes[n].minimize(made.squared().times(0.02).plus(made.times(1 + random.nextDouble())));
        nodes[n].minimize(on.times(12)).require("on" + k, made.atMost(on.times(30)));
        nodes[n].require("load" + k, made.minus(out[n]).minus(back[n]).equalTo(8));
      }
      for (int n = 0; n < size; n++) {
        int next = (n + 1) % size;
        model.couple("ohm" + n + "_" + k, out[n].equalTo(angles[n].minus(angles[next]).times(10)));
        model.couple("line" + n + "_" + k, out[n].plus(back[next]).equalTo(0));
      }
    }
    return model.build();
  }

  @Property(seed = "2", tries = 5)
  void aNetworkOfEqualitiesIsSolvedBySlices(@ForAll long seed) {
    Problem problem = network(seed, 12);
    double optimum = Central.defaults().solve(problem).objective();

    Result result = Mbi.defaults().solve(problem);

    assertThat(phases(result)).contains("slice");
    assertThat(result.objective()).isBetween(optimum - 1e-3, 1.01 * optimum);
  }

  /** Six pumps each hold a level over five steps, and about two may run at a time. */
  private static Problem pumps(long seed) {
    var random = new Random(seed);
    ProblemBuilder model = Problem.builder();
    var on = new Variable[5][6];
    for (int p = 0; p < 6; p++) {
      AgentBuilder pump = model.agent("p" + p);
      Expression level = Expression.constant(random.nextGaussian());
      for (int k = 0; k < on.length; k++) {
        on[k][p] = pump.binary("on" + k);
        level = level.plus(on[k][p]).minus(0.5);
        pump.minimize(level.squared());
      }
    }
    for (int k = 0; k < on.length; k++) {
      model.couple("limit" + k, Expression.dot(new double[] {3, 4, 5, 3, 4, 5}, on[k]).atMost(9));
    }
    return model.build();
  }

  @Test
  void plansFromThePriceRoundsAreCombined() {
    int gains = 0;
    for (int seed = 1; seed <= 8; seed++) {
      Problem problem = pumps(seed);
      double optimum = Central.defaults().solve(problem).objective();

      Result result = CoordinatedSearch.solve(problem, new RunOptions().without(Ingredient.GROUPS));

      assertThat(result.objective()).isBetween(optimum - 1e-6, 1.03 * optimum);
      List<Round> trace = result.trace();
      for (int n = 1; n < trace.size(); n++) {
        boolean better = trace.get(n).bestObjective() < trace.get(n - 1).bestObjective();
        gains += better && trace.get(n).phase().equals("master") ? 1 : 0;
      }
    }
    assertThat(gains).isPositive();
  }

  private static Problem auction(double[] values, int places) {
    ProblemBuilder model = Problem.builder();
    var takes = new ArrayList<Variable>();
    for (double value : values) {
      AgentBuilder bidder = model.agent("b" + takes.size());
      Variable take = bidder.binary("take");
      bidder.minimize(take.times(-value));
      takes.add(take);
    }
    model.couple("places", Expression.sum(takes).atMost(places));
    return model.build();
  }

  private static RunOptions unpricedFrom(double value, int agents) {
    double[] start = new double[agents];
    Arrays.fill(start, value);
    return new RunOptions().without(Ingredient.ADMM).withStart(start);
  }

  @Test
  void theMembersOfAWideRowMoveInOneRound() {
    double[] values = new Random(1).doubles(300, 1, 2).toArray();
    double optimum = Arrays.stream(values).map(value -> -value).sorted().limit(100).sum();

    Result result =
        CoordinatedSearch.solve(auction(values, 100), unpricedFrom(0, 300).withRoundLimit(3));

    assertThat(result.objective()).isCloseTo(optimum, within(1e-9));
  }

  @Test
  void aVeryWideRowIsMendedByAStretchOfItsMembers() {
    double[] values = new Random(1).doubles(3_000, 1, 2).toArray();

    Result result =
        CoordinatedSearch.solve(auction(values, 2_900), unpricedFrom(1, 3_000).withRoundLimit(2));

    assertThat(phases(result)).containsExactly("wish", "repair");
    assertThat(result.feasible()).isTrue();
    assertThat(result.counters().get("solves")).isLessThan(2 * 3_000);
  }

  /** Solves the linear program that mixes all plans of each agent, whose value is the dual's. */
  private static double dualOptimum(Problem pumps) {
    Program program = pumps.program();
    ProblemBuilder model = Problem.builder();
    AgentBuilder master = model.agent("master");
    var loads = new Expression[program.rowCount()];
    Arrays.fill(loads, Expression.constant(0));
    for (int agent = 0; agent < pumps.agentCount(); agent++) {
      List<Variable> own = pumps.variablesOf(agent);
      var shares = new Variable[1 << own.size()];
      for (int plan = 0; plan < shares.length; plan++) {
        double[] x = new double[program.variableCount()];
        for (int k = 0; k < own.size(); k++) {
          x[own.get(k).index()] = (plan >> k) & 1;
        }
        Variable share = master.continuous("y" + agent + "_" + plan, 0, 1);
        master.minimize(share.times(program.objective(x) - program.constant()));
        Arrays.setAll(loads, row -> loads[row].plus(share.times(program.activity(row, x))));
        shares[plan] = share;
      }
      master.require("one" + agent, Expression.sum(shares).equalTo(1));
    }
    for (int row = 0; row < loads.length; row++) {
      master.require("limit" + row, loads[row].atMost(program.rowUpper(row)));
    }
    return program.constant() + Central.defaults().solve(model.build()).objective();
  }

  @Test
  void theBoundReachesTheLagrangianDualAndPassesItOnKnapsacks() {
    int passed = 0;
    for (int seed = 1; seed <= 10; seed++) {
      Problem problem = pumps(seed);
      double dual = dualOptimum(problem);
      double optimum = Central.defaults().solve(problem).objective();

      Result result = Mbi.defaults().withBound(true).solve(problem);

      assertThat(phases(result)).doesNotContain("bargain");
      assertThat(result.prices().values()).anyMatch(price -> price < 0);

      double bound = result.bound().orElseThrow();
      assertThat(bound).isBetween(0.995 * dual, optimum + 1e-6);
      passed += bound > 1.01 * dual ? 1 : 0;
    }
    assertThat(passed).isGreaterThan(5);
  }

  @Property(seed = "3", tries = 20)
  void theBoundOfAPoorPointStaysUnderTheOptimum(@ForAll long seed) {
    Problem problem = pumps(seed);
    double optimum = Central.defaults().solve(problem).objective();

    // No plan of any agent is combined, so the point stays poor and does not cut the bound off.
    Result result =
        SolveDriver.solve(
            problem,
            new RunOptions().withBound(true),
            false,
            (run, context, started) -> BoundAlone.run(run, context));

    assertThat(result.objective()).isGreaterThan(optimum + 1e-3);
    assertThat(result.bound().orElseThrow())
        .isBetween(0.995 * dualOptimum(problem), optimum + 1e-6);
  }

  @Test
  void neighboursGiveWayToATaskThatJumpsTheQueue() {
    // Twelve tasks of one hour wait in a queue, and the only one that is in a hurry is last.
    // A group holds at most six, so the others must slide back while they keep their order.
    int tasks = 12;
    ProblemBuilder model = Problem.builder();
    var agents = new AgentBuilder[tasks];
    var starts = new Variable[tasks];
    var start = new ArrayList<Double>();
    for (int i = 0; i < tasks; i++) {
      agents[i] = model.agent("t" + i);
      starts[i] = agents[i].continuous("start", 0, tasks - 1);
      agents[i].minimize(starts[i].times(i == tasks - 1 ? 1_000 : 1));
      start.add((double) i);
      for (int j = 0; j < i; j++) {
        Variable first = agents[i].binary("before" + j);
        Expression lead = starts[j].minus(starts[i]).minus(first.times(2 * tasks));
        model.couple("early" + i + "_" + j, lead.atLeast(1 - 2 * tasks));
        model.couple("late" + i + "_" + j, lead.atMost(-1));
        start.add(0.0);
      }
    }
    Problem problem = model.build();

    RunOptions options =
        new RunOptions().withStart(start.stream().mapToDouble(Double::doubleValue).toArray());

    var movers = new ArrayList<Integer>();

    Result result =
        CoordinatedSearch.solve(
            problem, options.withListener(round -> movers.add(round.moved().size())));

    assertThat(result.objective()).isCloseTo(tasks * (tasks - 1) / 2.0, within(1e-4));
    assertThat(movers).contains(tasks);
  }

  @Test
  void clustersCertifyWhatPricesCannot() {
    // The heaviest task goes first: 6·0 + 5·1 + ... + 1·5.
    Problem queue = RandomProblems.queue(6);
    RunOptions bounded = new RunOptions().withBound(true);

    Result result = CoordinatedSearch.solve(queue, bounded);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(35, within(1e-5));
    assertThat(result.trace()).allMatch(round -> !(round.bound() > 35 + 1e-6));
    Result byPrices = CoordinatedSearch.solve(queue, bounded.without(Ingredient.CLUSTERS));
    assertThat(byPrices.bound().orElseThrow()).isLessThan(20);
  }

  @Test
  void aCrossoverTakesTheBetterHalfOfEachPoint() {
    ProblemBuilder model = Problem.builder();
    var x = new Variable[4];
    for (int i = 0; i < x.length; i++) {
      AgentBuilder agent = model.agent("a" + i);
      x[i] = agent.continuous("x", 0, 1);
      agent.maximize(x[i].times(1 + i));
    }
    model.couple("left", x[0].plus(x[1]).atMost(1)).couple("right", x[2].plus(x[3]).atMost(1));
    Problem problem = model.couple("loose", x[1].plus(x[2]).atMost(5)).build();

    Result result =
        SolveDriver.solve(
            problem,
            new RunOptions().withStart(new double[] {0, 1, 1, 0}),
            false,
            (run, context, started) -> {
              assertThat(
                      PartitionCrossover.apply(run, new double[] {1, 0, 0, 1}, 0.5).cardinality())
                  .isEqualTo(4);
              return Stop.CONVERGED;
            });

    assertThat(result.point().orElseThrow()).containsExactly(0, 1, 0, 1);
  }

  @Property(seed = "4", tries = 3)
  void aRowOfManyAgentsIsAddedUpRight(@ForAll long seed) {
    var random = new Random(seed);
    ProblemBuilder model = Problem.builder();
    var x = new Variable[300];
    double[] wishes = random.doubles(x.length, 2, 3).toArray();
    for (int i = 0; i < x.length; i++) {
      AgentBuilder agent = model.agent("a" + i);
      x[i] = agent.continuous("x", 0, 9);
      agent.minimize(x[i].minus(wishes[i]).squared());
    }
    // All give up the same amount.
    double cut = (Arrays.stream(wishes).sum() - 400) / x.length;

    Result result =
        Mbi.defaults().solve(model.couple("all", Expression.sum(x).atMost(400)).build());

    assertThat(result.objective()).isCloseTo(x.length * cut * cut, within(1e-4));
  }
}
