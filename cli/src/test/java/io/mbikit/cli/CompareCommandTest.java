package io.mbikit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir Path folder;

  @Test
  void measuresEachRunAgainstTheBest() throws IOException {
    Path model = Models.sharedCable(folder);
    // No agent can improve alone at (2, 4), whose cost of 4 is twice the optimum.
    Models.write(folder, "cable.start.sol", "a_x 2\nb_y 4\n");

    Cli run =
        Cli.run("compare", model, "--methods=paper,central", "--solvers=builtin,ojalgo", "--json");

    JsonNode runs = run.json().get("runs");
    assertThat(run.status()).isZero();
    assertThat(runs)
        .extracting(row -> row.get("method").textValue() + " " + row.get("solver").textValue())
        .containsExactly("paper builtin", "paper ojalgo", "central builtin", "central ojalgo");
    assertThat(runs.at("/0/gap").doubleValue()).isCloseTo(1, within(1e-4));
    assertThat(runs.at("/2/gap").doubleValue()).isCloseTo(0, within(1e-4));
  }

  @Test
  void theBestOfAMaximisedModelIsTheLargest() throws IOException {
    Path model = Models.write(folder, "trap.lp", Models.TRAP);
    Models.write(folder, "trap.dec", "NBLOCKS 2 BLOCK 1 a_needs BLOCK 2 b_cap");
    Models.write(folder, "trap.start.sol", "a_x 6.5\nb_y 1.5\n");

    Cli run = Cli.run("compare", model, "--methods=paper,central", "--solvers=builtin");

    assertThat(run.out()).containsPattern("paper .* 1.5 .* 50% ").containsPattern(" 3 .* 0% ");
  }

  @Test
  void aFailedRunIsARowAndTextStaysText() throws IOException {
    Path model = Models.write(folder, "a,\"b\".lp", Models.SHARED_CABLE);
    Models.write(folder, "a,\"b\".start.sol", "a_x 9\nb_y 9\n");

    Cli run =
        Cli.run(
            "compare",
            model,
            "--agent-pattern=" + Models.PATTERN,
            "--methods=paper,central",
            "--solvers=builtin",
            "--csv");

    String quoted = "\"" + folder.resolve("a,\"\"b\"\".lp") + "\",";
    assertThat(run.status()).isZero();
    assertThat(run.out().lines())
        .satisfiesExactly(
            heading -> assertThat(heading).startsWith("model,method,solver,status,stop,objective"),
            paper -> assertThat(paper).startsWith(quoted + "paper,builtin,error").contains("cable"),
            central -> assertThat(central).startsWith(quoted + "central,builtin,optimal"));
  }

  @Test
  void failsIfNoRunGivesAResult() throws IOException {
    Path model = Models.sharedCable(folder);

    Cli run = Cli.run("compare", model, "--solvers=builtin", "--solver-option=colour=blue");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("colour");
  }
}
