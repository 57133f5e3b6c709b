package io.mbikit.cli;

import io.mbikit.cli.internal.Console;
import io.mbikit.cli.internal.ExitStatus;
import io.mbikit.cli.internal.Failure;
import io.mbikit.cli.internal.Output;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the {@code mbi} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // Or picocli opens every jar to look for Groovy, and loads converters that no option needs.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    Console console = Console.takeOverProcess();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, error) -> console.note("mbi: " + Failure.of(error).message()));
    System.exit(run(console, args));
  }

  /** Runs a command and returns its exit status. Every failure ends here as a message. */
  static int run(Console console, String... args) {
    List<String> words = new ArrayList<>(List.of(args));
    if (words.indexOf("help") == 0) {
      words.remove(0);
      words.add("--help");
    }
    int endOfOptions = words.contains("--") ? words.indexOf("--") : words.size();
    // Known before parsing, so that a usage error is JSON too.
    boolean json = words.subList(0, endOfOptions).contains("--json");
    Output output = Output.begin(console, json);
    int status;
    try {
      status =
          execute(CommandTree.parserFor(words).parseArgs(words.toArray(new String[0])), output);
    } catch (ParameterException e) {
      status = report(new Failure(ExitStatus.BAD_INPUT, withAdvice(e)), output);
    } catch (Exception | Error e) {
      if (System.getenv("MBI_DEBUG") != null) {
        e.printStackTrace(console.err());
      }
      status = report(Failure.of(e), output);
    }
    if (console.out().checkError() && status == ExitStatus.DONE) {
      console.note("mbi: Standard output could not be written.");
      return ExitStatus.BAD_INPUT;
    }
    return status;
  }

  private static int execute(ParseResult parsed, Output output) throws Exception {
    List<CommandLine> path = parsed.asCommandLineList();
    CommandLine command = path.get(path.size() - 1);
    // A lambda over picocli's old class files would keep them out of the class archive.
    boolean wantsHelp = false;
    for (CommandLine level : path) {
      wantsHelp |= level.isUsageHelpRequested();
    }
    if (wantsHelp) {
      String help = command.getUsageMessage(Ansi.OFF);
      output.print(Map.of("help", help), out -> out.print(help));
      return ExitStatus.DONE;
    }
    if (path.get(0).isVersionHelpRequested()) {
      String version = Output.productVersion();
      output.print(Map.of("version", version), out -> out.println("MBI Kit " + version));
      return ExitStatus.DONE;
    }
    if (command.getCommandSpec().userObject() instanceof Callable<?> job) {
      return (Integer) job.call();
    }
    output.note(command.getUsageMessage(Ansi.OFF));
    throw new ParameterException(
        command, "Name a command: " + String.join(", ", command.getSubcommands().keySet()) + ".");
  }

  private static String withAdvice(ParameterException error) {
    var message = new StringBuilder(String.valueOf(error.getMessage()));
    if (error instanceof UnmatchedArgumentException unmatched) {
      List<String> similar = unmatched.getSuggestions();
      if (!similar.isEmpty()) {
        message.append("\nDid you mean ").append(String.join(" or ", similar)).append('?');
      }
    }
    String command = error.getCommandLine().getCommandSpec().qualifiedName();
    return message.append("\nSee '").append(command).append(" --help'.").toString();
  }

  private static int report(Failure failure, Output output) {
    output.note("mbi: " + failure.message());
    if (output.json() && !output.printed()) {
      var json = new LinkedHashMap<String, Object>();
      json.put("error", failure.message());
      json.put("exitStatus", failure.exitStatus());
      output.print(json, out -> {});
    }
    return failure.exitStatus();
  }
}
