package io.mbikit.traffic;

import io.mbikit.api.Result;
import io.mbikit.core.Central;
import io.mbikit.traffic.Conflict.Zone;
import java.util.List;

/** Two lanes that cross between 155 m and 160 m, with their stop lines at 150 m. */
final class Junction {
  static final TrafficParameters SAFE = TrafficParameters.defaults();
  static final TrafficParameters PAPER = SAFE.withFormulation(Formulation.PAPER);
  static final Light GREEN = new Light(true, 20);
  static final Light RED = new Light(false, 20);
  static final Intersection TWO_LANES =
      new Intersection(
          List.of(new Lane("a", 150), new Lane("b", 150)),
          List.of(new Conflict(new Zone(0, 155, 160), new Zone(1, 155, 160))));

  private Junction() {}

  static TrafficState state(TrafficParameters parameters, Light a, Light b, Vehicle... vehicles) {
    return new TrafficState(TWO_LANES, parameters, List.of(a, b), List.of(vehicles));
  }

  /** Returns the optimal plan, which owes nothing to the search. */
  static Plan optimum(TrafficState state) {
    TrafficModel model = TrafficModel.compile(state);
    Result result = Central.defaults().withThreads(1).solve(model.problem());
    return model.plan(result);
  }

  static Trajectory trajectory(Plan plan, String id) {
    return plan.trajectory(id).orElseThrow();
  }
}
