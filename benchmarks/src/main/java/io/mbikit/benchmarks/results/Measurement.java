package io.mbikit.benchmarks.results;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One method on one problem. The file format in docs/benchmarks.md explains each field.
 *
 * @param objective null if no feasible point was found
 * @param gap a fraction of the reference; null if there is no point or no reference
 */
public record Measurement(
    String suite,
    String problem,
    String method,
    String fingerprint,
    boolean tracked,
    boolean finished,
    List<Double> millis,
    List<Double> yardstickMillis,
    @Nullable Double objective,
    @Nullable Double gap,
    Map<String, Long> counts) {

  public Measurement {
    if (millis.isEmpty() || millis.size() != yardstickMillis.size()) {
      throw new IllegalArgumentException(
          "each time needs one yardstick time, and there must be one");
    }
    if (!millis.stream().allMatch(Measurement::isTime)
        || !yardstickMillis.stream().allMatch(Measurement::isTime)) {
      throw new IllegalArgumentException("times must be positive");
    }
    millis = List.copyOf(millis);
    yardstickMillis = List.copyOf(yardstickMillis);
    counts = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(counts)));
  }

  /** Returns what identifies this case from run to run. */
  public String key() {
    return suite + " " + problem + " " + method;
  }

  public double medianMillis() {
    return Statistics.median(millis);
  }

  /** Returns a copy with this gap, or with none if it is NaN. */
  public Measurement withGap(double fraction) {
    Double known = Double.isNaN(fraction) ? null : fraction;
    return new Measurement(
        suite,
        problem,
        method,
        fingerprint,
        tracked,
        finished,
        millis,
        yardstickMillis,
        objective,
        known,
        counts);
  }

  private static boolean isTime(double millis) {
    return millis > 0 && Double.isFinite(millis);
  }
}
