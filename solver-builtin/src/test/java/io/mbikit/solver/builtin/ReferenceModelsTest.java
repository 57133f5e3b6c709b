package io.mbikit.solver.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.mbikit.api.Problem;
import io.mbikit.api.Sense;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import io.mbikit.formats.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Solves the reference models, whose optima come from other solvers. */
class ReferenceModelsTest {
  private static final String SHARED = System.getProperty("mbikit.shared", "");

  /** These may end at the node limit, with a valid point and bound. */
  private static final Set<String> HARD =
      Set.of(
          "gcg-TEST0059.lp", "gcg-gap8_4.txt.lp", "gcg-p2050-1.txt.lp", "scip-exp-1-500-5-5.mps");

  /** The table drops an entry that this file lists twice, where our reader adds the two up. */
  private static final String READ_DIFFERENTLY = "moi-stacked_data.mps";

  private static Stream<String[]> table(String file) throws IOException {
    assumeFalse(SHARED.isBlank(), "mbikit.shared is not set");
    return Files.readAllLines(Path.of(SHARED, file)).stream()
        .skip(1)
        .map(line -> line.split("\t", -1));
  }

  @TestFactory
  Stream<DynamicTest> publicModelsAreSolvedOrEndAtTheLimit() throws IOException {
    return table("public-models/expected.tsv")
        .filter(row -> !row[2].equals("refused"))
        .map(row -> dynamicTest(row[0], () -> checkPublicModel(row[0], row[2], row[3])));
  }

  private static void checkPublicModel(String file, String status, String value) {
    Problem problem = read(Path.of(SHARED, "public-models", file));
    Workspace workspace = Certificates.open(problem.program());
    Outcome outcome = workspace.solve(Limits.none().withNodes(HARD.contains(file) ? 300 : 50_000));
    if (outcome != Outcome.NODE_LIMIT || !HARD.contains(file)) {
      assertThat(outcome).hasToString(status.toUpperCase(Locale.ROOT));
    }
    if (status.equals("optimal")) {
      double optimum = file.equals(READ_DIFFERENTLY) ? 11.5 : Double.parseDouble(value);
      optimum *= problem.sense() == Sense.MAXIMIZE ? -1 : 1;
      double slack = 1e-7 * (1 + Math.abs(optimum));
      assertWithin(problem.program(), workspace, optimum - slack, optimum + slack);
      assertThat(outcome == Outcome.OPTIMAL ? workspace.objective() : optimum)
          .isLessThan(optimum + slack);
    }
  }

  @TestFactory
  Stream<DynamicTest> smallInstancesAreSolvedWhole() throws IOException {
    return table("instances/reference.tsv")
        .filter(row -> Integer.parseInt(row[1]) <= 20)
        .map(
            row ->
                dynamicTest(
                    row[0],
                    () ->
                        checkInstance(
                            row[0], Double.parseDouble(row[2]), Double.parseDouble(row[3]))));
  }

  private static void checkInstance(String name, double bestKnown, double lowerBound) {
    Program program = read(Path.of(SHARED, "instances", name + ".lp.gz")).program();
    Workspace workspace = Certificates.open(program);

    assertThat(workspace.solve(Limits.none().withNodes(50_000))).isEqualTo(Outcome.OPTIMAL);
    assertWithin(program, workspace, lowerBound - 1e-4, bestKnown + 1e-4);
    assertThat(workspace.objective()).isLessThan(bestKnown + 1e-4);
  }

  private static Problem read(Path file) {
    return ModelFiles.reader().withWarnings(warning -> {}).read(file);
  }

  /** Checks the point and the bound against a range that holds the optimum. */
  private static void assertWithin(Program program, Workspace workspace, double from, double to) {
    assertThat(workspace.bound()).isLessThanOrEqualTo(to);
    if (workspace.hasPoint()) {
      double[] point = Certificates.pointOf(workspace, program);
      Certificates.assertFeasible(program, point);
      assertThat(program.objective(point)).isGreaterThanOrEqualTo(from);
    }
  }
}
