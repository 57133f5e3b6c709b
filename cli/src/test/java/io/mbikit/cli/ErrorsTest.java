package io.mbikit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          slove                                    | 2 | Did you mean solve
          traffic                                  | 2 | Name a command
          solve                                    | 2 | MODEL
          solve DIR/none.lp                        | 2 | none.lp
          solve DIR/broken.lp                      | 2 | broken.lp:4
          solve DIR/cable.lp --dec DIR/none.dec    | 2 | none.dec
          solve DIR/cable.lp --start DIR/none.sol  | 2 | none.sol
          solve DIR/cable.lp --method best         | 2 | mbi, paper, central
          solve DIR/cable.lp --time-limit -1       | 2 | --time-limit
          solve DIR/cable.lp --time-limit 5d       | 2 | --time-limit
          solve DIR/cable.lp --gap NaN             | 2 | --gap
          solve DIR/cable.lp --threads 0           | 2 | --threads
          solve DIR/cable.lp --repeat 0            | 2 | --repeat
          solve DIR/cable.lp --penalty 0           | 2 | --penalty
          solve DIR/cable.lp --agent-pattern (     | 2 | --agent-pattern
          solve DIR/cable.lp --solver-option a=b   | 2 | names no solver
          solve DIR/cable.lp --solver-option a:b   | 2 | KEY=VALUE
          solve DIR/cable.lp --out DIR             | 2 | is a folder
          solve DIR/cable.lp --out DIR/cable.lp/x  | 2 | is not a folder
          solve DIR/cable.lp --out DIR/cable.dec   | 2 | is an input
          solve DIR/cable.lp --solver cplex        | 3 | cplex
          solvers --plugins DIR/none               | 2 | plug-in folder
          convert DIR/cable.lp DIR/cable.txt       | 2 | .mps
          convert DIR/cable.lp DIR/cable.lp        | 2 | is the input
          compare DIR/cable.lp DIR/broken.lp       | 2 | broken.lp:4
          compare DIR/cable.lp --solvers cplex     | 3 | cplex
          compare DIR/cable.lp --csv               | 2 | not both
          """)
  void aFailureNamesItsCauseAndIsStillJson(String command, int status, String cause)
      throws IOException {
    Models.sharedCable(folder);
    Models.write(folder, "broken.lp", "Minimize\n x\nSubject To\n c: x >= >= 1\nEnd\n");

    Cli run =
        Cli.run(
            Arrays.stream((command + " --json").split(" "))
                .map(word -> word.replace("DIR", folder.toString()))
                .toArray());

    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains(cause).doesNotContain("Exception", "\tat ");
    assertThat(run.json().get("error").textValue()).contains(cause);
    assertThat(run.json().get("exitStatus").intValue()).isEqualTo(status);
  }

  @Test
  void withoutJsonAFailureLeavesStandardOutputEmpty() {
    Cli run = Cli.run("solve", folder.resolve("none.lp"));

    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("mbi: ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "inspect",
        "convert",
        "compare",
        "solvers",
        "worker",
        "traffic",
        "traffic solve",
        "traffic simulate",
        "traffic study"
      })
  void everyCommandHasHelp(String command) {
    Cli run = Cli.run((Object[]) (command + " --help").split(" "));

    assertThat(run.status()).isZero();
    assertThat(run.out()).startsWith("Usage: mbi " + command).contains("--json");
  }
}
