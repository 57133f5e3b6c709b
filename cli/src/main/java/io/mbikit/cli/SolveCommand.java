package io.mbikit.cli;

import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.api.Variable;
import io.mbikit.cli.internal.AgentCosts;
import io.mbikit.cli.internal.Interrupt;
import io.mbikit.cli.internal.Output;
import io.mbikit.cli.internal.SolveOptions;
import io.mbikit.cli.internal.SolveRun;
import io.mbikit.cli.internal.TextTable;
import io.mbikit.cli.internal.Words;
import io.mbikit.formats.ModelReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Solve a model file.")
final class SolveCommand implements Callable<Integer> {
  private static final int LINES_SHOWN = 30;

  @Parameters(paramLabel = "MODEL", description = ModelOptions.MODEL_HELP)
  private Path model = Path.of("");

  @Mixin private ModelOptions agents = new ModelOptions();
  @Mixin private SolveOptions options = new SolveOptions();
  @Mixin private Output output = new Output();

  private final @Nullable ReadAhead ahead;

  SolveCommand(@Nullable ReadAhead ahead) {
    this.ahead = ahead;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Interrupt.watch();
    ModelReader reader = agents.reader(output::warn);
    options.protect(model);
    options.protect(reader.decFor(model).orElse(model));
    Problem problem =
        ahead != null && agents.areDefault()
            ? ahead.problem(model, output::warn).orElseGet(() -> reader.read(model))
            : reader.read(model);
    SolveRun run =
        options.run(output, String.valueOf(model.getFileName()), attempt -> attempt.solve(problem));
    return run.print(
        Map.of(),
        out -> {
          printPoint(run.result(), out);
          if (agents.leavesFlat(reader, model)) {
            out.println();
            out.println(
                "The model was solved as one agent. --detect-agents looks for blocks in it.");
          }
        });
  }

  /** Shows the values of a small model, and the agents' costs of a larger one. */
  private static void printPoint(Result result, PrintWriter out) {
    if (!result.feasible()) {
      return;
    }
    Problem problem = result.problem();
    List<Variable> variables = problem.variables().subList(0, problem.declaredVariableCount());
    out.println();
    if (variables.size() <= LINES_SHOWN) {
      var table = new TextTable("variable", "value").alignRight(1);
      variables.forEach(variable -> table.row(variable, Words.number(result.value(variable))));
      table.print(out);
      return;
    }
    if (problem.agentCount() > 1 && problem.agentCount() <= LINES_SHOWN) {
      AgentCosts shares = AgentCosts.of(problem, result.point().orElseThrow());
      var table = new TextTable("agent", "objective").alignRight(1);
      for (int agent = 0; agent < problem.agentCount(); agent++) {
        table.row(problem.agentName(agent), Words.number(shares.ofAgents().get(agent), 6));
      }
      if (shares.constant() != 0) {
        table.row("(constant)", Words.number(shares.constant(), 6));
      }
      table.print(out);
      out.println();
    }
    out.println("--out FILE.sol or --json gives all " + variables.size() + " values.");
  }
}
