package io.mbikit.benchmarks;

import io.mbikit.benchmarks.results.Tolerances;
import picocli.CommandLine.Option;

/** The options that say what counts as a regression. */
final class ToleranceOptions {
  @Option(
      names = "--time-tolerance",
      paramLabel = "FRACTION",
      description =
          "By how much the whole error bar may show a slowdown (default ${DEFAULT-VALUE}).")
  double time = 0.25;

  @Option(
      names = "--gap-tolerance",
      paramLabel = "FRACTION",
      description = "By how much a gap may rise (default ${DEFAULT-VALUE}).")
  double gap = 0.002;

  @Option(
      names = "--count-tolerance",
      paramLabel = "FRACTION",
      description = "By how much a count of work may rise (default ${DEFAULT-VALUE}).")
  double counts = 0.1;

  Tolerances tolerances() {
    return new Tolerances(time, gap, counts);
  }
}
