package io.mbikit.benchmarks.results;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Medians, and error bars for ratios of times. */
public final class Statistics {
  private static final double CONFIDENCE = 0.99;

  private Statistics() {}

  /** A ratio with its confidence interval, which is 0 to infinity if samples are too few. */
  record Interval(double value, double low, double high) {
    boolean bounded() {
      return Double.isFinite(high);
    }
  }

  /** Returns NaN for no values. */
  public static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    int size = sorted.size();
    return size == 0 ? Double.NaN : (sorted.get((size - 1) / 2) + sorted.get(size / 2)) / 2;
  }

  /**
   * Returns how many times longer the second took, in yardsticks, by Welch's test on logarithms.
   */
  static Interval slowdown(Measurement before, Measurement after) {
    SummaryStatistics first = logarithms(before);
    SummaryStatistics second = logarithms(after);
    double shift = second.getMean() - first.getMean();
    if (first.getN() < 3 || second.getN() < 3) {
      return new Interval(Math.exp(shift), 0, Double.POSITIVE_INFINITY);
    }
    double a = first.getVariance() / first.getN();
    double b = second.getVariance() / second.getN();
    double margin = 0;
    if (a + b > 0) {
      double freedom =
          (a + b) * (a + b) / (a * a / (first.getN() - 1) + b * b / (second.getN() - 1));
      double t = new TDistribution(freedom).inverseCumulativeProbability((1 + CONFIDENCE) / 2);
      margin = t * Math.sqrt(a + b);
    }
    return new Interval(Math.exp(shift), Math.exp(shift - margin), Math.exp(shift + margin));
  }

  /** The yardstick is too short to be trusted in each iteration, so its median is the unit. */
  private static SummaryStatistics logarithms(Measurement measurement) {
    double unit = median(measurement.yardstickMillis());
    var statistics = new SummaryStatistics();
    measurement.millis().forEach(millis -> statistics.addValue(Math.log(millis / unit)));
    return statistics;
  }
}
