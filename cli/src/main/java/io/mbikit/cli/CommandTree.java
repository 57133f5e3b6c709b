package io.mbikit.cli;

import io.mbikit.cli.cluster.WorkerCommand;
import io.mbikit.cli.traffic.SimulateCommand;
import io.mbikit.cli.traffic.StudyCommand;
import io.mbikit.cli.traffic.TrafficSolveCommand;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The tree of commands. Describing one costs start-up time, so only those needed are built. */
final class CommandTree {
  private static final List<String> TOP =
      List.of("solve", "inspect", "convert", "compare", "solvers", "traffic", "worker");
  private static final List<String> TRAFFIC = List.of("solve", "simulate", "study");

  private CommandTree() {}

  static CommandLine parserFor(List<String> args) {
    List<String> words = args.stream().filter(word -> !word.equals("--json")).toList();
    ReadAhead ahead = ReadAhead.start(words);
    CommandSpec root =
        group("mbi", "Solve multi-agent mixed-integer quadratic programs by block improvement.");
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.usageMessage()
        .footer(
            "",
            "Exit status: 0 a feasible point or a finished job; 1 no feasible point;",
            "2 bad input or usage; 3 a solver, SUMO or a worker is missing or failed.",
            "'mbi COMMAND --help' lists a command's options.");
    boolean versionOnly = words.equals(List.of("--version")) || words.equals(List.of("-V"));
    for (String name : versionOnly ? List.<String>of() : needed(TOP, words, 0)) {
      root.addSubcommand(name, top(name, words, ahead));
    }
    var parser = new CommandLine(root);
    parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    return parser.setUsageHelpWidth(100).setUsageHelpLongOptionsMaxWidth(30);
  }

  private static CommandSpec top(String name, List<String> words, @Nullable ReadAhead ahead) {
    return switch (name) {
      case "solve" -> leaf(new SolveCommand(ahead));
      case "inspect" -> leaf(new InspectCommand());
      case "convert" -> leaf(new ConvertCommand());
      case "compare" -> leaf(new CompareCommand());
      case "solvers" -> leaf(new SolversCommand());
      case "worker" -> leaf(new WorkerCommand());
      default -> traffic(words);
    };
  }

  private static CommandSpec traffic(List<String> words) {
    CommandSpec traffic = group("traffic", "Control the lights and vehicles of an intersection.");
    for (String name : needed(TRAFFIC, words, 1)) {
      traffic.addSubcommand(
          name,
          switch (name) {
            case "solve" -> leaf(new TrafficSolveCommand());
            case "simulate" -> leaf(new SimulateCommand());
            default -> leaf(new StudyCommand());
          });
    }
    return traffic;
  }

  /** Returns the command named at this position, or else all, for help and suggestions. */
  private static List<String> needed(List<String> names, List<String> words, int position) {
    return position < words.size() && names.contains(words.get(position))
        ? List.of(words.get(position))
        : names;
  }

  private static CommandSpec group(String name, String description) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().description(description).synopsisSubcommandLabel("COMMAND");
    return withCommonOptions(spec);
  }

  private static CommandSpec leaf(Object command) {
    return withCommonOptions(CommandSpec.forAnnotatedObject(command));
  }

  private static CommandSpec withCommonOptions(CommandSpec spec) {
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
    if (spec.findOption("--json") == null) {
      spec.addOption(
          OptionSpec.builder("--json").arity("0").description("Print one JSON object.").build());
    }
    if (spec.findOption("--help") == null) {
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
    }
    return spec;
  }
}
