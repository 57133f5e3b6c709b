package io.mbikit.cli.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.mbikit.api.Problem;
import io.mbikit.cli.Cli;
import io.mbikit.formats.ModelFiles;
import io.mbikit.formats.SolutionFiles;
import io.mbikit.traffic.Light;
import io.mbikit.traffic.TrafficState;
import io.mbikit.traffic.TrafficStates;
import io.mbikit.traffic.Vehicle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrafficSolveCommandTest {
  @TempDir Path folder;

  @Test
  void printsEveryLightAndVehicle() {
    Cli run = Cli.run("traffic", "solve", "--agents", 12, "--seed", 1);
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("objective", "Crosses the line", "human driver");
    TrafficState state = TrafficStates.random(12, 1);
    state
        .intersection()
        .lanes()
        .forEach(
            lane ->
                assertThat(run.out())
                    .containsPattern("(?m)^" + lane.name() + " +(red|green) +(no switch|to )"));
    state
        .vehicles()
        .forEach(
            vehicle ->
                assertThat(run.out())
                    .containsPattern("(?m)^" + vehicle.id() + " .*(in \\d|not within)"));
  }

  @Test
  void theExportedFilesAgreeWithTheAnswer() {
    Path export = folder.resolve("new/export");
    JsonNode json =
        Cli.run("traffic", "solve", "--agents", 15, "--export", export, "--json").json();
    Problem problem = ModelFiles.read(export.resolve("model.lp"));
    double[] point = SolutionFiles.read(problem, export.resolve("solution.sol"));
    assertThat(problem.agentCount()).isEqualTo(15);
    assertThat(problem.check(point).violations()).isEmpty();
    assertThat(problem.objective(point)).isCloseTo(json.get("objective").asDouble(), within(1e-6));
    assertThat(json.get("values").size()).isEqualTo(problem.variables().size());
    assertThat(problem.variables())
        .allMatch(
            variable ->
                json.get("values").get(variable.name()).asDouble() == point[variable.index()]);
    JsonNode again = Cli.run("traffic", "solve", export.resolve("state.json"), "--json").json();
    assertThat(again.get("values")).isEqualTo(json.get("values"));
    assertThat(again.get("plan").get("lights")).hasSize(8);
  }

  @Test
  void methodsAndVariantsChangeTheAnswer() {
    double mbi = objective();
    assertThat(objective("--method=central", "--solver=builtin")).isBetween(1.01 * mbi, mbi + 0.1);
    assertThat(objective("--method=paper")).isGreaterThan(mbi + 1);
    assertThat(objective("--lights-only")).isGreaterThan(mbi + 1);
    assertThat(objective("--set=maxSpeed=13")).isGreaterThan(mbi + 1);
    assertThat(objective("--formulation=paper")).isNotCloseTo(mbi, within(1.0));
  }

  @Test
  void aStateWithNoPlanExitsWithOneAndLeavesNoOldSolution() throws IOException {
    TrafficState base = TrafficStates.random(8, 1);
    Path file = folder.resolve("crash.json");
    TrafficStates.write(
        new TrafficState(
            base.intersection(),
            base.parameters(),
            Collections.nCopies(8, new Light(true, 20)),
            List.of(Vehicle.automated("a", 0, 168, 14), Vehicle.automated("b", 2, 158, 14))),
        file);
    Files.writeString(folder.resolve("solution.sol"), "old 1");
    Cli run = Cli.run("traffic", "solve", file, "--export", folder, "--json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().get("plan").isNull()).isTrue();
    assertThat(folder.resolve("model.lp")).exists();
    assertThat(folder.resolve("solution.sol")).doesNotExist();
  }

  @Test
  void badInputIsRefusedByName() {
    Path file = folder.resolve("state.json");
    TrafficStates.write(TrafficStates.random(10, 1), file);
    assertRefused("8 to 128 agents", "--agents=7");
    assertRefused("not both", file, "--agents=10");
    assertRefused("Unknown parameter 'gap'", "--set=gap=1");
    assertRefused("not a number", "--set=headway=far");
    assertRefused("safe or paper", "--formulation=new");
    assertRefused("no folder can be made", "--export", file);
    assertRefused("will not be overwritten", file, "--lights-only", "--export", folder);
    assertRefused("missing.json", folder.resolve("missing.json"));
  }

  private static double objective(Object... options) {
    return solve(new Object[] {"--agents=15", "--json"}, options)
        .json()
        .get("objective")
        .asDouble();
  }

  private static void assertRefused(String cause, Object... arguments) {
    Cli run = solve(new Object[0], arguments);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  private static Cli solve(Object[] common, Object[] more) {
    var arguments = new ArrayList<Object>(List.of("traffic", "solve"));
    Collections.addAll(arguments, common);
    Collections.addAll(arguments, more);
    return Cli.run(arguments.toArray());
  }
}
