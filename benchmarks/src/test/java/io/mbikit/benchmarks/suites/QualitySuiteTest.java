package io.mbikit.benchmarks.suites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.Problem;
import io.mbikit.benchmarks.problems.Models;
import io.mbikit.benchmarks.results.Reference;
import io.mbikit.benchmarks.results.Run;
import io.mbikit.formats.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a gap's reference comes from, on a problem whose maximum is 9. */
class QualitySuiteTest {
  @TempDir Path folder;
  private String fingerprint;

  @BeforeEach
  void writeModel() {
    var model = Problem.builder();
    var a = model.agent("a");
    var b = model.agent("b");
    var x = a.integer("x", 0, 3);
    var y = b.integer("y", 0, 3);
    a.maximize(x.times(2));
    b.maximize(y.times(3));
    Path file = folder.resolve("pair-2-1.lp");
    ModelFiles.write(model.couple("room", x.plus(y).atMost(3)).build(), file);
    fingerprint = Models.fingerprint(Models.load(file.toString()));
  }

  @Test
  void withNoTableTheOptimumIsSolvedFor() {
    Run run = run();
    assertThat(run.references().get(0).best()).isCloseTo(9, within(1e-9));
    assertThat(run.measurements().get(0).gap()).isCloseTo(0, within(1e-9));
    assertThat(run.faults()).isEmpty();
  }

  @Test
  void theTableIsUsedInTheProblemsOwnSense() throws IOException {
    table("8\t12");
    assertThat(run().measurements().get(0).gap()).isCloseTo(-0.125, within(1e-9));
  }

  @Test
  void beatingAReferenceDoesNotLowerTheMean() throws IOException {
    table("8\t12");
    assertThat(run().tables().get(0).rows().get(0)).startsWith("pair", "1 of 1", "0.00%");
  }

  @Test
  void aPointPastAProvedBoundIsAFault() throws IOException {
    table("8\t8.5");
    assertThat(run().faults()).isNotEmpty().allMatch(fault -> fault.contains("pair-2-1"));
  }

  @Test
  void aBadTableIsNamedWithItsLine() throws IOException {
    table("eight\t12");
    assertThat(run().faults()).singleElement().asString().contains("reference.tsv:2: 'eight'");
  }

  @Test
  void aStoredValueAppliesOnlyToTheSameNumbers() {
    assertThat(
            run(new Reference("renamed", fingerprint, true, 8.0, null)).references().get(0).best())
        .isEqualTo(8);
    assertThat(run(new Reference("pair-2-1", "other", true, 8.0, null)).references().get(0).best())
        .isCloseTo(9, within(1e-9));
  }

  private void table(String values) throws IOException {
    Files.writeString(
        folder.resolve("reference.tsv"),
        "name\tbest_known\tlower_bound\npair-2-1\t" + values + "\n");
  }

  private Run run(Reference... stored) {
    var selection = new Selection(Mode.SMOKE, List.of(), List.of(), 0, 60, List.of(folder), folder);
    var session = new Session("quality", selection, List.of(stored), line -> {});
    new QualitySuite().run(session);
    return session.findings();
  }
}
