package io.mbikit.cli;

import io.mbikit.api.Problem;
import io.mbikit.cli.internal.ExitStatus;
import io.mbikit.cli.internal.Output;
import io.mbikit.formats.ModelReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Show a model's agents, sizes and coupling, and anything suspicious.")
final class InspectCommand implements Callable<Integer> {
  private static final int LINES_SHOWN = 40;

  @Parameters(paramLabel = "MODEL", description = ModelOptions.MODEL_HELP)
  private Path model = Path.of("");

  @Mixin private ModelOptions agents = new ModelOptions();

  @Option(names = "--all", description = "List every agent, not only the first 40.")
  private boolean all;

  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    var warnings = new ArrayList<String>();
    ModelReader reader = agents.reader(warnings::add);
    Problem problem = reader.read(model);
    var inspection = new Inspection(problem, agents.source(reader, model), warnings);
    output.print(
        output.json() ? inspection.json() : Map.of(),
        out -> inspection.print(out, all ? Integer.MAX_VALUE : LINES_SHOWN));
    return ExitStatus.DONE;
  }
}
