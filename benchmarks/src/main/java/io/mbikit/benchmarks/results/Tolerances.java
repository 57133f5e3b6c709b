package io.mbikit.benchmarks.results;

/** By what fractions a time, a gap and a count of work may rise before that is a regression. */
public record Tolerances(double time, double gap, double counts) {

  public Tolerances {
    if (!(time >= 0 && gap >= 0 && counts >= 0)) {
      throw new IllegalArgumentException("A tolerance must be a fraction that is not negative");
    }
  }
}
