package io.mbikit.benchmarks.suites;

import java.util.Locale;

/** How much a run measures. */
public enum Mode {
  /** Every benchmark once at its smallest size. Its times mean nothing. */
  SMOKE,
  QUICK,
  FULL;

  public <T> T pick(T smoke, T quick, T full) {
    return switch (this) {
      case SMOKE -> smoke;
      case QUICK -> quick;
      case FULL -> full;
    };
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
