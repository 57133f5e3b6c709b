package io.mbikit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mbikit.traffic.sumo.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  @TempDir Path folder;

  @Test
  void optionsOverrideTheScenarioFile() throws IOException {
    assumeTrue(Simulation.available(), "SUMO is not installed");
    Path scenario = folder.resolve("s.json");
    Files.writeString(scenario, "{\"version\": 1, \"demand\": {\"volume\": 900, \"seed\": 7}}");

    Cli run = traffic("simulate --volume 1200 --duration 20 --json --scenario", scenario);

    assertThat(run.status()).isZero();
    assertThat(run.json().get("volume").intValue()).isEqualTo(1200);
    assertThat(run.json().get("seed").intValue()).isEqualTo(7);
    assertThat(run.json().get("arrived").intValue()).isPositive();
    for (String name : List.of("tripinfo.xml", "collisions.xml", "statistics.xml", "report.html")) {
      assertThat(folder.resolve("out").resolve(name)).isNotEmptyFile();
    }
  }

  @Test
  void aStudyPrintsItsTableAndItsProgress() {
    assumeTrue(Simulation.available(), "SUMO is not installed");

    Cli run =
        traffic("study --duration 10 --volumes 1600 --penetrations 1 --controllers mbi,fixed");

    assertThat(run.status()).isZero();
    assertThat(run.out()).containsPattern("1600 +100% +\\d+\\.\\d\\d +\\d+\\.\\d\\d");
    assertThat(run.err()).contains("2/2");
    assertThat(folder.resolve("out/figures.html")).isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource({
    "simulate --controller magic, lights-only",
    "simulate --penetration 60, from 0 to 1",
    "simulate --set model.ambre=3, ambre",
    "simulate --network a.net.xml, together",
    "simulate --network a.net.xml --routes a.rou.xml --volume 9, set the volume",
    "study --volumes -5, demand.volume"
  })
  void badOptionsAreRefusedBeforeAnythingIsWritten(String words, String cause) {
    Cli run = traffic(words);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(folder).isEmptyDirectory();
  }

  private Cli traffic(String words, Object... more) {
    List<Object> arguments = new ArrayList<>(List.of(("traffic " + words).split(" ", -1)));
    arguments.addAll(List.of(more));
    arguments.addAll(List.of("--out", folder.resolve("out")));
    return Cli.run(arguments.toArray());
  }
}
