package io.mbikit.benchmarks.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as they appear in tables, in any locale. */
public final class Figures {
  /** Stands for a figure that does not exist. */
  public static final String NONE = "–";

  private Figures() {}

  /** Rounds to three significant digits. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
    return Math.abs(value) >= 1000
        ? count(rounded.longValue())
        : rounded.stripTrailingZeros().toPlainString();
  }

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  public static String time(double millis) {
    if (!Double.isFinite(millis)) {
      return NONE;
    }
    if (millis < 0.1) {
      return number(millis * 1000) + " µs";
    }
    return millis < 1000 ? number(millis) + " ms" : number(millis / 1000) + " s";
  }

  public static String percent(double fraction) {
    return Double.isFinite(fraction)
        ? String.format(Locale.ROOT, "%.2f%%", 100 * fraction).replace("-0.00%", "0.00%")
        : NONE;
  }

  public static String ratio(double value) {
    return Double.isFinite(value) ? number(value) + "×" : NONE;
  }

  public static String mebibytes(long bytes) {
    return number(bytes / 1048576.0) + " MiB";
  }
}
