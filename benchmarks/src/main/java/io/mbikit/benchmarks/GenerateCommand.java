package io.mbikit.benchmarks;

import io.mbikit.benchmarks.problems.Models;
import io.mbikit.formats.ModelFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "generate", description = "Writes generated problems as .lp.gz and .dec files.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class GenerateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "FAMILY-AGENTS-SEED", description = "Such as grid-30-1.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where to write them.")
  Path folder;

  @Override
  public Integer call() {
    for (String name : names) {
      if (!Models.isGenerated(name)) {
        throw new IllegalArgumentException(
            "'" + name + "' is not FAMILY-AGENTS-SEED. The families are " + Models.families());
      }
      ModelFiles.write(
              Models.load(name),
              folder.resolve(name + ".lp.gz"),
              spec.commandLine().getErr()::println)
          .forEach(spec.commandLine().getOut()::println);
    }
    return Main.OK;
  }
}
