package io.mbikit.formats;

import io.mbikit.api.ModelException;
import java.util.HashMap;
import java.util.Map;

/** The line of an MPS file that is being read, and the checks that all its sections share. */
final class MpsPlace {
  final Source source;
  private final Lines lines;
  private final Map<MpsSection, String> setNames = new HashMap<>();

  MpsPlace(Source source, Lines lines) {
    this.source = source;
    this.lines = lines;
  }

  int line() {
    return lines.number();
  }

  ModelException error(String cause) {
    return source.error(line(), cause);
  }

  double coefficient(String word) {
    double value = number(word);
    if (Double.isInfinite(value)) {
      throw error("a coefficient must be finite, not " + Source.quote(word));
    }
    return value;
  }

  double number(String word) {
    double value = Numbers.parse(word);
    if (Double.isNaN(value)) {
      throw error(Numbers.complaint(word));
    }
    return value;
  }

  /** Some solvers use only the first set of a section and others merge them all. */
  void requireOneSet(MpsSection section, String name) {
    String first = setNames.putIfAbsent(section, name);
    if (first != null && !first.equals(name)) {
      throw error(
          "%s has a second set, %s, after %s; keep one, or give them one name"
              .formatted(section, Source.quote(name), Source.quote(first)));
    }
  }
}
