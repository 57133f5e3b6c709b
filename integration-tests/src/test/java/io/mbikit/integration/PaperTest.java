package io.mbikit.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.api.Status;
import io.mbikit.api.Stop;
import io.mbikit.core.Mbi;
import io.mbikit.formats.SolutionFiles;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The paper's algorithm on each back end. Ties differ between solvers, so their answers may. */
final class PaperTest {
  @TestFactory
  Stream<DynamicTest> runsOnTheSmallIntersections() throws IOException {
    List<String[]> rows =
        Fixtures.table("instances/reference.tsv").stream()
            .filter(
                row ->
                    row[0].matches(
                        Fixtures.FULL ? "intersection-1[05]-.*" : "intersection-1[05]-1"))
            .toList();
    return Stream.of("builtin", "ojalgo", "ortools", "scip")
        .flatMap(
            solver ->
                rows.stream()
                    .map(row -> dynamicTest(solver + " " + row[0], () -> run(solver, row))));
  }

  private static void run(String solver, String[] row) {
    Problem problem = Fixtures.instance(row[0]);
    double[] start =
        SolutionFiles.read(problem, Fixtures.shared("instances/" + row[0] + ".start.sol"));
    Result result = Mbi.paper().withSolver(Fixtures.choice(solver)).withStart(start).solve(problem);
    String what = row[0] + " on " + solver;
    assertThat(result.solver()).as(what).isEqualTo(solver);
    assertThat(result.stop()).as(what).isEqualTo(Stop.CONVERGED);
    assertThat(result.status()).as(what).isEqualTo(Status.BLOCK_OPTIMAL);
    double bound = Double.parseDouble(row[3]);
    assertThat(result.objective()).as(what).isGreaterThan(bound - 1e-3);

    // An independent solver must find no agent that can still improve alone.
    Result again =
        Mbi.paper()
            .withSolver(Fixtures.choice("builtin"))
            .withStart(result.point().orElseThrow())
            .solve(problem);
    assertThat(again.objective()).as(what).isGreaterThan(result.objective() - 1e-2);
  }
}
