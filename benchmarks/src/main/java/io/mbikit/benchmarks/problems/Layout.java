package io.mbikit.benchmarks.problems;

import io.mbikit.api.AgentBuilder;

/** Square boxes that stay near where they wish to be, and must not overlap. */
final class Layout {
  private static final double SIDE = 5;
  private static final double RANGE = 6;
  private static final double PITCH = 7;

  private Layout() {}

  static void write(Draft draft) {
    int width = Link.latticeWidth(draft.agents);
    var boxes = new AgentBuilder[draft.agents];
    var places = new Coordinate[draft.agents][];
    for (int index = 0; index < draft.agents; index++) {
      boxes[index] = draft.model.agent("box" + index);
      places[index] =
          new Coordinate[] {
            axis(draft, boxes[index], "x", index % width),
            axis(draft, boxes[index], "y", index / width)
          };
    }
    int reach = (int) ((4 * RANGE + SIDE) / PITCH);
    for (Link pair : Link.lattice(draft.agents, reach)) {
      Coordinate.keepApart(
          draft, boxes[pair.from()], pair.label(), places[pair.from()], places[pair.to()]);
    }
  }

  /** The wish is within range of the box's own cell, so the lattice is a feasible layout. */
  private static Coordinate axis(Draft draft, AgentBuilder box, String name, int cell) {
    double wish = PITCH * cell + draft.uniform(-RANGE, RANGE);
    Coordinate place =
        Coordinate.declare(draft, box, name, wish - RANGE, wish + RANGE, PITCH * cell, SIDE);
    box.minimize(place.variable().minus(wish).squared());
    return place;
  }
}
