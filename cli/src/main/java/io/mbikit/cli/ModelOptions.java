package io.mbikit.cli;

import io.mbikit.api.ModelException;
import io.mbikit.formats.ModelFiles;
import io.mbikit.formats.ModelReader;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who the agents of a model file are. */
final class ModelOptions {
  static final String MODEL_HELP = "An .lp, .mps, .qps or .sif file, gzipped or not.";

  @Option(
      names = "--dec",
      paramLabel = "FILE",
      description =
          "Take the agents from this .dec, .blk or .block file. Default: the one beside the model.")
  private @Nullable Path dec;

  @Option(
      names = "--agent-pattern",
      paramLabel = "REGEX",
      description = "Name each variable's agent by the first group matched, as in '^([^_]+)_'.")
  private @Nullable String pattern;

  @Option(
      names = "--detect-agents",
      description = "Find the agents from the matrix alone, as blocks with few coupling rows.")
  private boolean detect;

  ModelReader reader(Consumer<String> warnings) {
    if (dec != null && pattern != null) {
      throw new ModelException("Give either --dec or --agent-pattern, not both.");
    }
    if (detect && (dec != null || pattern != null)) {
      throw new ModelException("Give --detect-agents without --dec and --agent-pattern.");
    }
    ModelReader reader = ModelFiles.reader().withWarnings(warnings);
    if (detect) {
      return reader.withDetectedAgents();
    }
    if (dec != null) {
      return reader.withDec(dec);
    }
    try {
      return pattern == null ? reader : reader.withAgentPattern(Pattern.compile(pattern));
    } catch (PatternSyntaxException e) {
      throw new ModelException(
          "--agent-pattern '" + pattern + "' is no regular expression: " + e.getDescription(), e);
    }
  }

  boolean areDefault() {
    return !detect && pattern == null && dec == null;
  }

  /** Says where a model's agents come from. */
  String source(ModelReader reader, Path model) {
    if (detect) {
      return "detected";
    }
    return pattern != null
        ? "the pattern " + pattern
        : reader.decFor(model).map(Path::toString).orElse("no .dec file and no --agent-pattern");
  }

  /** Tells whether a model is one agent only because nothing says who its agents are. */
  boolean leavesFlat(ModelReader reader, Path model) {
    return !detect && pattern == null && reader.decFor(model).isEmpty();
  }
}
