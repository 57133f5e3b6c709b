package io.mbikit.api;

import java.util.List;
import java.util.Locale;

/**
 * One requirement that a point breaks.
 *
 * @param kind what is broken
 * @param name the row's name, or the variable's for a bound or integrality
 * @param agents the names of the agents involved
 * @param amount by how much; infinite if a value is not a finite number
 */
public record Violation(Kind kind, String name, List<String> agents, double amount) {
  /** The kinds of requirement. */
  public enum Kind {
    BOUND,
    INTEGRALITY,
    LOCAL_ROW,
    COUPLING_ROW
  }

  public Violation {
    agents = List.copyOf(agents);
  }

  @Override
  public String toString() {
    String what =
        switch (kind) {
          case BOUND -> "bound of";
          case INTEGRALITY -> "integrality of";
          case LOCAL_ROW -> "local row";
          case COUPLING_ROW -> "coupling row";
        };
    return String.format(
        Locale.ROOT, "%s '%s' (%s) is off by %.6g", what, name, String.join(", ", agents), amount);
  }
}
