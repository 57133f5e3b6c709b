package io.mbikit.traffic;

import io.mbikit.api.ModelException;
import io.mbikit.core.Move;
import io.mbikit.core.SearchContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The starts and moves that knowledge of traffic gives to MBI. */
final class Guidance {
  /** The search's allowance at effort 0, in the units of {@link Drafting#work}. */
  private static final int WORK_PER_CAR = 250;

  /** Keeps the drafts that wait to be tried within a few hundred megabytes. */
  private static final int MAX_WORK = 200_000;

  private static final double TOUCHING = 1e-4;

  private final Scene scene;
  private final SignalRules rules;
  private final Corridor[] corridors;
  private final Encoding encoding;

  Guidance(Scene scene, SignalRules rules, Corridor[] corridors, Encoding encoding) {
    this.scene = scene;
    this.rules = rules;
    this.corridors = corridors;
    this.encoding = encoding;
  }

  List<double[]> searched(SearchContext context, @Nullable Plan previous) {
    return start(context, previous, work(context));
  }

  List<double[]> inArrivalOrder(SearchContext context) {
    return start(context, null, 0);
  }

  private List<double[]> start(SearchContext context, @Nullable Plan previous, int work) {
    try (Drives drives = drives(context)) {
      var drafting = new Drafting(scene, rules, corridors, drives, context.effort());
      var search = new ScheduleSearch(drafting, rules, context::shouldStop);
      if (previous != null) {
        search.dive(drafting.shifted(previous));
      }
      search.dive(drafting.selfish());
      search.improve(work);
      Draft best = search.best();
      return best == null
          ? braking(context, drafting)
          : List.of(encoding.encode(drafting.schedule(best)));
    }
  }

  List<double[]> stopped(SearchContext context) {
    try (Drives drives = drives(context)) {
      List<double[]> starts =
          scene.safe
              ? braking(context, new Drafting(scene, rules, corridors, drives, context.effort()))
              : List.of();
      return starts.isEmpty() ? List.of(encoding.standing()) : starts;
    }
  }

  /** Returns a joint move for each run of vehicles that are held up by the one ahead. */
  List<Move> platoons(SearchContext context, double[] point) {
    requireOwn(context);
    Motion[] motions = encoding.decode(point).motions();
    var moves = new ArrayList<Move>();
    int leader = 0;
    for (int car = 1; car <= motions.length; car++) {
      if (car == motions.length || !heldUp(car, motions)) {
        if (car - leader > 1) {
          moves.add(Move.group(IntStream.range(leader, car).map(encoding::agentOf).toArray()));
        }
        leader = car;
      }
    }
    return moves;
  }

  private boolean heldUp(int car, Motion[] motions) {
    Motion own = motions[car];
    for (int k = 1; scene.cars[car].followsCar() && k <= scene.horizon; k++) {
      double limit = corridors[car].following[k] + motions[car - 1].position[k];
      if (own.position[k] + scene.parameters.headway() * own.speed[k] > limit - TOUCHING) {
        return true;
      }
    }
    return false;
  }

  /** Plans only the vehicles that cannot stop, and has the others brake. */
  private List<double[]> braking(SearchContext context, Drafting drafting) {
    var search = new ScheduleSearch(drafting, rules, context::shouldStop);
    search.dive(drafting.stopped());
    search.improve(drafting.work() + work(context));
    Draft draft = search.best();
    if (draft == null) {
      return List.of();
    }
    Schedule schedule = drafting.schedule(draft);
    for (int lane = 0; lane < scene.lanes; lane++) {
      int greens = drafting.greens.fewest[lane];
      for (Car car : scene.carsOf[lane]) {
        greens = Math.max(greens, draft.drives[car.index].greenNeeded);
        if (scene.safe && !car.committed) {
          schedule.motions()[car.index] = car.slowest;
        }
      }
      schedule.switches()[lane] = drafting.greens.switchStep(lane, greens);
    }
    return List.of(encoding.encode(schedule));
  }

  private int work(SearchContext context) {
    long work = WORK_PER_CAR * (scene.cars.length + 2L) * (1 + 4L * context.effort());
    return (int) Math.min(work, MAX_WORK);
  }

  private Drives drives(SearchContext context) {
    requireOwn(context);
    return new Drives(scene, corridors, context::open, context.limits());
  }

  private void requireOwn(SearchContext context) {
    if (!context.problem().equals(encoding.problem)) {
      throw new ModelException("A traffic model's starts and moves suit only its own problem");
    }
  }
}
