package io.mbikit.benchmarks.results;

import io.mbikit.benchmarks.results.Statistics.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One case in two runs. */
record Change(Measurement before, Measurement after, Interval time, double gapRise) {

  /** A count this small can double without meaning anything. */
  private static final long COUNT_ALLOWANCE = 10;

  /**
   * Compares a case. If the problem is unchanged, both points are judged by one reference, so that
   * finding a better reference does not look like a worse answer.
   */
  static Change of(Measurement before, Measurement after, Map<String, Reference> references) {
    Reference reference = references.get(after.fingerprint());
    Double was = before.objective();
    Double is = after.objective();
    double rise = Double.NaN;
    if (was != null && is != null) {
      if (reference != null && before.fingerprint().equals(after.fingerprint())) {
        rise = reference.gap(is) - reference.gap(was);
      }
      if (Double.isNaN(rise) && before.gap() != null && after.gap() != null) {
        rise = after.gap() - before.gap();
      }
    }
    return new Change(before, after, Statistics.slowdown(before, after), rise);
  }

  /** Returns each way in which the case got worse. */
  List<String> regressions(Tolerances tolerances) {
    var found = new ArrayList<String>();
    if (!after.tracked() || !before.finished()) {
      return found; // What a run had reached at its time limit depends on the machine.
    }
    if (!after.finished()) {
      found.add("hits the time limit");
      return found;
    }
    if (before.objective() != null && after.objective() == null) {
      found.add("no longer feasible");
    }
    if (gapRise > tolerances.gap()) {
      found.add("worse gap");
    }
    if (time.low() > 1 + tolerances.time()) {
      found.add("slower");
    }
    before
        .counts()
        .forEach(
            (name, was) -> {
              long is = after.counts().getOrDefault(name, was);
              if (is > was * (1 + tolerances.counts()) + COUNT_ALLOWANCE) {
                found.add("more " + name);
              }
            });
    return found;
  }

  List<String> cells(Tolerances tolerances) {
    var counts = new ArrayList<String>();
    before
        .counts()
        .forEach(
            (name, was) -> {
              long is = after.counts().getOrDefault(name, was);
              if (is != was) {
                counts.add(name + " " + Figures.count(was) + " → " + Figures.count(is));
              }
            });
    return List.of(
        after.key(),
        figures(before),
        figures(after),
        Figures.ratio(time.value())
            + (time.bounded()
                ? " (" + Figures.number(time.low()) + " to " + Figures.number(time.high()) + ")"
                : " (no error bar)"),
        before.counts().isEmpty()
            ? Figures.NONE
            : counts.isEmpty() ? "same" : String.join("; ", counts),
        verdict(tolerances));
  }

  private String verdict(Tolerances tolerances) {
    List<String> regressions = regressions(tolerances);
    String verdict;
    if (!regressions.isEmpty()) {
      verdict = String.join(", ", regressions);
    } else if (!after.tracked() || !before.finished()) {
      verdict = "not judged";
    } else {
      verdict = time.high() < 1 / (1 + tolerances.time()) ? "faster" : "ok";
    }
    return before.fingerprint().equals(after.fingerprint())
        ? verdict
        : verdict + " (problem changed)";
  }

  private static String figures(Measurement measurement) {
    Double gap = measurement.gap();
    String quality =
        measurement.objective() == null
            ? "no point"
            : "gap " + Figures.percent(gap == null ? Double.NaN : gap);
    return Figures.time(measurement.medianMillis()) + ", " + quality;
  }
}
