package io.mbikit.core.internal.search;

final class T {
  private T() {}

  static double d(String name, double value) {
    String given = System.getProperty("t." + name);
    return given == null ? value : Double.parseDouble(given);
  }
}
