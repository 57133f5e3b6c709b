package io.mbikit.core;

import io.mbikit.api.Variable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A change for MBI to try. Immutable. */
public final class Move {
  private final List<Integer> agents;
  private final Map<Variable, Double> fixed;
  private final double @Nullable [] point;

  private Move(List<Integer> agents, Map<Variable, Double> fixed, double @Nullable [] point) {
    this.agents = agents;
    this.fixed = fixed;
    this.point = point;
  }

  /**
   * Optimises these agents jointly, together with other agents' integer variables that switch their
   * coupling rows on and off.
   */
  public static Move group(int... agents) {
    if (agents.length == 0) {
      throw new IllegalArgumentException("A group needs at least one agent");
    }
    return new Move(Arrays.stream(agents).distinct().boxed().toList(), Map.of(), null);
  }

  /** Goes to this whole point. */
  public static Move to(double[] point) {
    return new Move(List.of(), Map.of(), point.clone());
  }

  /** Returns this group move with one variable, of any agent, held at a value. */
  public Move fixing(Variable variable, double value) {
    if (point != null) {
      throw new IllegalStateException("Only a group move can fix a variable");
    }
    var more = new LinkedHashMap<>(fixed);
    more.put(variable, value);
    return new Move(agents, Collections.unmodifiableMap(more), null);
  }

  /** Returns the group, which is empty for a move to a point. */
  public List<Integer> agents() {
    return agents;
  }

  public Map<Variable, Double> fixed() {
    return fixed;
  }

  public Optional<double[]> point() {
    return point == null ? Optional.empty() : Optional.of(point.clone());
  }
}
