package io.mbikit.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mbikit.api.Expression;
import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.api.Status;
import io.mbikit.core.Central;
import io.mbikit.formats.ModelFiles;
import io.mbikit.solver.scip.internal.ScipInstance;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** SCIP's own readers must find in our files the optimum that we find in memory. */
final class ReadBackTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @ValueSource(strings = {"lp", "mps"})
  void scipReadsWhatWeWrite(String format, @TempDir Path folder) {
    assumeTrue(Fixtures.present("scip"), "the SCIP glue was not built");
    try (var scip = new ScipInstance()) {
      for (int seed = 0; seed < 12; seed++) {
        Problem problem = problem(new Random(seed), seed % 2 == 0);
        Result expected =
            Central.defaults().withSolver(Fixtures.choice("builtin")).withGap(0).solve(problem);
        assertThat(expected.status()).isEqualTo(Status.OPTIMAL);
        Path file = folder.resolve(seed + "." + format);
        ModelFiles.write(problem, file);
        assertThat(scip.optimumOf(file, format).orElseThrow())
            .as("seed %d", seed)
            .isCloseTo(expected.objective(), within(1e-4 * (1 + Math.abs(expected.objective()))));
      }
    }
  }

  /** Two agents with products, a constant, each kind of variable and each kind of row. */
  private static Problem problem(Random random, boolean maximise) {
    var model = Problem.builder();
    Expression shared = null;
    for (String name : new String[] {"a", "b"}) {
      var agent = model.agent(name);
      var x = agent.continuous("x", -4, 4);
      var free = agent.continuous("free", -INFINITY, INFINITY);
      var count = agent.integer("count", -3, 5);
      var on = agent.binary("on");
      Expression cost =
          x.plus(count.times(random.nextGaussian()))
              .plus(3 * random.nextGaussian())
              .squared()
              .plus(count.squared().times(0.3))
              .plus(free.times(random.nextGaussian()))
              .plus(on.times(random.nextGaussian()))
              .plus(7.25);
      if (maximise) {
        agent.maximize(cost.times(-1));
      } else {
        agent.minimize(cost);
      }
      agent.require("tie", free.plus(x.times(-2)).equalTo(random.nextInt(3)));
      agent.require("gate", x.atMost(on.times(4)));
      shared = shared == null ? x.plus(count) : shared.plus(x).plus(count);
    }
    model.couple("demand", shared.atLeast(2.5));
    return model.build();
  }
}
