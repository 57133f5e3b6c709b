package io.mbikit.api.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mbikit.api.SolverException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class SolverChoiceTest {
  private final Scripted builtin = new Scripted("builtin", 100);
  private final Scripted best = new Scripted("best", 80);
  private final Scripted second = new Scripted("second", 20);
  private final SolverChoice automatic = SolverChoice.automatic(Solvers.of(second, builtin, best));

  private static Program program(boolean integer) {
    Program.Builder builder = Program.builder();
    builder.addVariable(0, 1, integer);
    return builder.build();
  }

  @Test
  void probesOnlyTheOneThatItPicksAndOnlyOnce() {
    assertThat(automatic.forPart(program(false))).isSameAs(builtin);
    assertThat(automatic.forPart(program(true))).isSameAs(builtin);
    assertThat(List.of(builtin.probes, best.probes, second.probes)).containsExactly(1, 0, 0);
  }

  @Test
  void givesAWholeProblemToTheBestGeneralSolverThatTakesIt() {
    assertThat(automatic.forWhole(program(true))).isSameAs(best);
    best.features = Set.of();
    assertThat(automatic.forWhole(program(true))).isSameAs(second);
    second.refusal = "too large";
    assertThat(automatic.forWhole(program(true))).isSameAs(builtin);
  }

  @Test
  void saysWhyEachOneWillNot() {
    builtin.refusal = "too large";
    best.unavailable = "no licence";
    second.features = Set.of();
    assertThatThrownBy(() -> automatic.forPart(program(true)))
        .isInstanceOf(SolverException.class)
        .hasMessageContainingAll(
            "builtin: too large", "best: no licence", "second: it does not take integer");
  }

  @Test
  void choosesByKind() {
    SolverChoice choice = automatic.withInteger(second);
    assertThat(choice.forPart(program(true))).isSameAs(second);
    assertThat(choice.forPart(program(false))).isSameAs(builtin);
    assertThat(choice.withContinuous(best).forPart(program(false))).isSameAs(best);
  }

  @Test
  void passesEachOptionToItsOwnSolver() {
    SolverChoice choice = automatic.withOption("BEST", "a", "1").withOption("best", "b", "2");
    choice.open(best, program(false)).close();
    choice.open(second, program(false)).close();
    assertThat(best.options).isEqualTo(Map.of("a", "1", "b", "2"));
    assertThat(second.options).isEmpty();
    assertThatThrownBy(() -> choice.withOption("bets", "a", "1")).hasMessageContaining("'bets'");
  }

  @Test
  void refusesANameThatIsMissingOrCannotRun() {
    best.unavailable = "Install a licence.";
    Solvers solvers = automatic.solvers();
    assertThatThrownBy(() -> solvers.get("best")).hasMessageContaining("Install a licence.");
    assertThatThrownBy(() -> solvers.get("cplex"))
        .isInstanceOf(SolverException.class)
        .hasMessageContainingAll("'cplex'", "second, builtin, best");
  }

  @Test
  void listsBrokenPlugInsAndStillFindsTheRest(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(
        Files.createDirectories(folder.resolve("bad")).resolve("Garbled.class"), "not a class");
    Files.write(
        services.resolve(Solver.class.getName()),
        List.of(
            "no.Such",
            "bad.Garbled",
            Throws.class.getName(),
            Unlinked.class.getName(),
            Sound.class.getName(),
            Twin.class.getName()));
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Solvers solvers = Solvers.from(loader);
      assertThat(solvers.list())
          .extracting(InstalledSolver::name)
          .containsExactly(
              "no.Such",
              "bad.Garbled",
              Throws.class.getName(),
              "unlinked",
              "sound",
              Twin.class.getName());
      assertThat(solvers.list().stream().filter(InstalledSolver::available)).hasSize(1);
      assertThat(solvers.list().get(3).reason().orElseThrow()).contains("libmissing");
      assertThat(SolverChoice.automatic(solvers).forPart(program(false))).isInstanceOf(Sound.class);
    }
  }

  public static final class Sound extends Scripted {
    public Sound() {
      super("sound", 1);
    }
  }

  public static final class Twin extends Scripted {
    public Twin() {
      super("sound", 2);
    }
  }

  public static final class Throws extends Scripted {
    public Throws() {
      super("throws", 1);
      throw new IllegalStateException("broken");
    }
  }

  public static final class Unlinked extends Scripted {
    public Unlinked() {
      super("unlinked", 99);
    }

    @Override
    public Optional<String> unavailableReason() {
      throw new UnsatisfiedLinkError("libmissing");
    }
  }
}
