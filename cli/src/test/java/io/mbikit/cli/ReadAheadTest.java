package io.mbikit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.mbikit.api.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadAheadTest {
  private static final String UNHALVED = Models.SHARED_CABLE.replace("] / 2", "]");

  @TempDir Path folder;

  @Test
  void givesOnlyTheModelThatItRead() throws IOException, InterruptedException {
    Path model = Models.sharedCable(folder);
    var warnings = new ArrayList<String>();

    ReadAhead ahead = ReadAhead.start(List.of("solve", model.toString()));

    assertThat(ahead.problem(folder.resolve("other.lp"), warnings::add)).isEmpty();
    assertThat(ahead.problem(model, warnings::add).map(Problem::agentCount)).contains(2);
    assertThat(warnings).isEmpty();
  }

  @Test
  void warningsAppearOnceWhicheverReaderIsUsed() throws IOException {
    Path model = Models.write(folder, "model.lp", UNHALVED);

    Cli plain = Cli.run("solve", model, "--json");
    Cli split = Cli.run("solve", model, "--json", "--agent-pattern", Models.PATTERN);

    assertThat(plain.err()).containsOnlyOnce("not halved");
    assertThat(split.err()).containsOnlyOnce("not halved");
    assertThat(plain.json().get("agents").intValue()).isEqualTo(1);
    assertThat(split.json().get("agents").intValue()).isEqualTo(2);
  }

  @Test
  void aBadModelIsReportedAsIfNothingHadReadIt() throws IOException {
    Path model = Models.write(folder, "model.lp", UNHALVED.replace("<= 6", "<= six six"));

    Cli ahead = Cli.run("solve", model, "--seed", 1);
    Cli plain = Cli.run("solve", "--seed", 1, model);

    assertThat(ahead).isEqualTo(plain);
    assertThat(ahead.status()).isEqualTo(2);
  }
}
