package io.mbikit.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.mbikit.api.Result;
import io.mbikit.api.Status;
import io.mbikit.core.Central;
import io.mbikit.formats.ModelFiles;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The centralised solve against optima that were found elsewhere. */
final class CentralTest {
  private static final double GAP = 1e-4;

  @TestFactory
  Stream<DynamicTest> scipReachesTheReferenceValues() throws IOException {
    return references("scip", Integer.MAX_VALUE, Fixtures.FULL ? 59 : 1.2);
  }

  @TestFactory
  Stream<DynamicTest> orToolsReachesTheReferenceValues() throws IOException {
    return references("ortools", 20, Fixtures.FULL ? 59 : 0.4);
  }

  /** Takes the instances that the reference run solved within so many seconds. */
  private static Stream<DynamicTest> references(String solver, int agents, double seconds)
      throws IOException {
    return Fixtures.table("instances/reference.tsv").stream()
        .filter(row -> Integer.parseInt(row[1]) <= agents && Double.parseDouble(row[4]) <= seconds)
        .map(row -> dynamicTest(row[0], () -> reach(solver, row)));
  }

  private static void reach(String solver, String[] row) {
    Result result =
        Central.defaults()
            .withSolver(Fixtures.choice(solver))
            .withGap(GAP)
            .solve(Fixtures.instance(row[0]));
    double best = Double.parseDouble(row[2]);
    double bound = Double.parseDouble(row[3]);
    double size = Math.abs(best);
    assertThat(result.feasible()).as("%s: %s", row[0], result).isTrue();
    assertThat(result.objective())
        .as(row[0])
        .isBetween(bound - 1e-5 * size, best + 1.1 * GAP * size);
    assertThat(result.bound().orElseThrow())
        .as(row[0])
        .isBetween(bound - 1.1 * GAP * size, best + 1e-5 * size);
  }

  @TestFactory
  Stream<DynamicTest> solvesThePublicModels() throws IOException {
    var rows = Fixtures.table("public-models/expected.tsv");
    return (Fixtures.FULL ? Stream.of("scip", "ortools") : Stream.of("scip"))
        .flatMap(
            solver ->
                rows.stream()
                    .filter(
                        row ->
                            !row[1].startsWith("unsupported")
                                && (Fixtures.FULL || !row[1].equals("MILP")))
                    .map(row -> dynamicTest(solver + " " + row[0], () -> match(solver, row))));
  }

  private static void match(String solver, String[] row) {
    Result result =
        Central.defaults()
            .withSolver(Fixtures.choice(solver))
            .withGap(0)
            .solve(ModelFiles.read(Fixtures.shared("public-models/" + row[0])));
    assertThat(result.status().name()).as("%s on %s", row[0], solver).isEqualToIgnoringCase(row[2]);
    if (result.status() == Status.OPTIMAL) {
      double expected = Double.parseDouble(row[3]);
      assertThat(result.objective())
          .as("%s on %s", row[0], solver)
          .isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
    }
  }
}
