package io.mbikit.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mbikit.api.ModelException;
import io.mbikit.api.Problem;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolutionFilesTest {
  private final Models models = new Models();
  private final Problem problem = models.lp("min\nx + y + z\nbounds\nz >= 2\nend");

  private double[] read(String lines) {
    return models.sol(problem, lines.replace('|', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z 3|x 1.5|y 0",
        "# Solution for model m|# Objective value = 4.5|x 1.5000e+00|y -0|z 3",
        "solution status: optimal solution found|objective value: 4.5|x 1.5 \t(obj:1)|z 3 (obj:1)"
            + "|quadobjvar 2 (obj:1)",
        "=obj= 4.5|x 1.5|z 3"
      })
  void readsWhatSolversWrite(String text) {
    assertThat(read(text)).containsExactly(1.5, 0, 3);
    assertThat(models.warnings).isEmpty();
  }

  @Test
  void missingVariablesAreNearestToZeroWithAWarning() {
    assertThat(read("x 1")).containsExactly(1, 0, 2);
    assertThat(models.warnings).singleElement().asString().contains("'y', 'z'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          x 1|w 2                 @ m.sol:2: the model has no variable 'w'
          x 1|y                   @ m.sol:2: expected a value
          x 1,5                   @ decimal point
          x NaN                   @ m.sol:1: expected a number
          x inf                   @ m.sol:1: expected a number
          x 1 500                 @ expected the line to end
          x 1|x 2                 @ two different values
          no solution available   @ found no solution
          <?xml version="1.0"?>   @ XML
          |# nothing              @ holds no values
          """)
  void refuses(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void writesPlainLinesInAnyLocaleAndRefusesABadPoint(@TempDir Path dir) {
    Path file = dir.resolve("p.sol");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      SolutionFiles.write(problem, new double[] {0.1, -0.0, 1e-9}, file);
    } finally {
      Locale.setDefault(before);
    }

    assertThatThrownBy(() -> SolutionFiles.write(problem, new double[2], file))
        .hasMessageContaining("2 values, not 3");
    assertThatThrownBy(() -> SolutionFiles.write(problem, new double[] {1, Double.NaN, 1}, file))
        .hasMessageContaining("'y' is NaN");
    assertThat(file).hasContent("x 0.1\ny 0\nz 1e-9\n");
  }
}
