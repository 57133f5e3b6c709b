package io.mbikit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  @TempDir Path folder;
  private Path cable;

  @BeforeEach
  void writeModel() throws IOException {
    cable = Models.sharedCable(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mbi", "central"})
  void jsonHoldsEveryFixedField(String method) {
    Cli run = Cli.run("solve", cable, "--method", method, "--json");

    JsonNode json = run.json();
    assertThat(run.status()).isZero();
    assertThat(json.fieldNames())
        .toIterable()
        .contains("status", "stop", "bound", "rounds", "solver", "maxViolation");
    assertThat(json.get("feasible").booleanValue()).isTrue();
    assertThat(json.get("agents").intValue()).isEqualTo(2);
    assertThat(json.get("solveMillis").doubleValue()).isPositive();
    assertThat(json.get("objective").doubleValue()).isCloseTo(2, within(1e-4));
    assertThat(json.at("/values/a_x").doubleValue()).isCloseTo(3, within(1e-6));
  }

  @Test
  void peopleSeeTheGapBesideTheTime() {
    Cli run = Cli.run("solve", cable, "--bound", "--repeat", 3);

    assertThat(run.out()).containsPattern("time +[\\d.]+ m?s \\(median of 3 runs\\), proved gap");
    assertThat(run.out()).containsPattern("(?m)^a_x +3$");
  }

  @Test
  void boundIsInTheModelsOwnSense() throws IOException {
    Path model = Models.write(folder, "trap.lp", Models.TRAP);

    JsonNode json =
        Cli.run("solve", model, "--agent-pattern", Models.PATTERN, "--bound", "--json").json();

    assertThat(json.get("objective").doubleValue()).isCloseTo(3, within(1e-4));
    assertThat(json.get("bound").doubleValue()).isBetween(3 - 1e-6, 9.0);
  }

  @Test
  void aWrittenPointServesAsAStart() {
    Path solution = folder.resolve("new/best.sol");
    Cli.run("solve", cable, "--method", "central", "--solver", "builtin", "--out", solution);

    JsonNode json =
        Cli.run("solve", cable, "--method", "paper", "--start", solution, "--json").json();

    assertThat(json.get("objective").doubleValue()).isCloseTo(2, within(1e-6));
  }

  @Test
  void withNoFeasiblePointTheBrokenRowsAreNamedAndNothingIsSaved() throws IOException {
    Path model = Models.write(folder, "trap.lp", Models.TRAP);
    Models.write(folder, "trap.dec", "NBLOCKS 2 BLOCK 1 a_needs BLOCK 2 b_cap");
    Path start = Models.write(folder, "trap.sol", "a_x 0\nb_y 8\n");

    Cli text = Cli.run("solve", model, "--method=paper", "--start", start, "--out", start);
    JsonNode json = Cli.run("solve", model, "--method=paper", "--start", start, "--json").json();

    assertThat(text.status()).isEqualTo(1);
    assertThat(text.out()).containsPattern("local-row +a_needs +5 +a");
    assertThat(text.err()).contains("was not written");
    assertThat(start).hasContent("a_x 0\nb_y 8\n");
    assertThat(json.get("status").textValue()).isEqualTo("no-feasible-point");
    assertThat(json.get("objective").isNull()).isTrue();
    assertThat(json.get("maxViolation").doubleValue()).isCloseTo(5, within(1e-6));
    assertThat(json.at("/violations/0/name").textValue()).isEqualTo("a_needs");
  }

  @Test
  void limitsReachTheAlgorithm() throws IOException {
    Path start = Models.write(folder, "far.sol", "a_x 1\nb_y 1\n");
    Path endless = Models.write(folder, "endless.lp", Models.endless());

    Cli rounds =
        Cli.run("solve", cable, "--method=paper", "--start", start, "--round-limit=1", "--json");
    Cli time = Cli.run("solve", endless, "--method=central", "--time-limit=0.2", "--json");

    assertThat(rounds.json().get("stop").textValue()).isEqualTo("round-limit");
    assertThat(time.json().get("stop").textValue()).isEqualTo("time-limit");
  }

  @Test
  void eachKindOfSubProblemGoesToItsSolver() throws IOException {
    Path start = Models.write(folder, "far.sol", "a_x 1\nb_y 1\n");

    Cli run =
        Cli.run(
            "solve",
            cable,
            "--method=paper",
            "--start=" + start,
            "--integer-solver=builtin",
            "--continuous-solver=ojalgo",
            "--json");

    assertThat(run.json().get("solver").textValue().split("\\+", -1))
        .containsExactlyInAnyOrder("builtin", "ojalgo");
  }

  @Test
  void solverOptionsReachTheSolver() {
    Cli run = Cli.run("solve", cable, "--solver=builtin", "--solver-option", "colour=blue");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("colour");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Cli run = Cli.run("solve", cable, "--out", cable);

    assertThat(run.status()).isEqualTo(2);
    assertThat(Files.readString(cable)).isEqualTo(Models.SHARED_CABLE);
  }
}
