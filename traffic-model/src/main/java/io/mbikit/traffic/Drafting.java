package io.mbikit.traffic;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes first drafts, and drafts that differ from another by one choice. Null means impossible. */
final class Drafting {
  /** Of the most that all vehicles together could gain by their progress. */
  private static final double NEGLIGIBLE_SHARE = 5e-4;

  final Scene scene;
  final Greens greens;

  /** A gain too small to search for. */
  final double negligible;

  private final Corridor[] corridors;
  private final Drives drives;
  private int made;

  Drafting(Scene scene, SignalRules rules, Corridor[] corridors, Drives drives, int effort) {
    this.scene = scene;
    this.corridors = corridors;
    this.drives = drives;
    greens = new Greens(scene, rules);
    double stake = 0;
    for (Car car : scene.cars) {
      for (double position : car.fastest.position) {
        stake += scene.parameters.positionWeight() * (position - car.vehicle.position());
      }
    }
    negligible = NEGLIGIBLE_SHARE * stake / (1 + 4.0 * effort);
  }

  /** Returns the work done so far, in units of about one draft made from known drives. */
  int work() {
    return made + 10 * drives.solves();
  }

  /** Returns the draft in which every lane has its own way. */
  @Nullable Draft selfish() {
    Draft draft = blank();
    for (int lane = 0; lane < scene.lanes; lane++) {
      // A light that nobody needs stays as it is.
      boolean needed = greens.reward(lane, scene.horizon) > 0 || hasApproachingCar(lane);
      if (!needed && !scene.greenNow(lane)) {
        draft.most[lane] = draft.fewest[lane];
        draft.greens[lane] = draft.fewest[lane];
      }
    }
    return planned(draft);
  }

  /** Returns the draft with no more green than is needed and everyone stopping who can. */
  @Nullable Draft stopped() {
    Draft draft = blank();
    for (Car car : scene.cars) {
      draft.demands[car.index] = draft.demands[car.index].staying();
    }
    for (int lane = 0; lane < scene.lanes; lane++) {
      if (!scene.greenNow(lane)) {
        draft.most[lane] = draft.fewest[lane];
        draft.greens[lane] = draft.fewest[lane];
      }
    }
    return planned(draft);
  }

  /** Returns the draft that keeps the switches and zone times of the plan of one step ago. */
  @Nullable Draft shifted(Plan previous) {
    Draft draft = blank();
    int horizon = scene.horizon;
    for (int lane = 0; lane < scene.lanes; lane++) {
      int planned = previous.switchStep(lane);
      boolean toCome = previous.state().lights().get(lane).green() == scene.greenNow(lane);
      int shifted = toCome && planned <= horizon ? Math.max(1, planned - 1) : horizon + 1;
      int count = Math.min(draft.most[lane], greens.ofSwitch(lane, shifted));
      draft.most[lane] = Math.max(draft.fewest[lane], count);
      draft.greens[lane] = draft.most[lane];
    }
    for (Car car : scene.cars) {
      Optional<Trajectory> before = previous.trajectory(car.vehicle.id());
      Demand demand = draft.demands[car.index];
      draft.demands[car.index] =
          before.isPresent() ? keeping(car, demand, before.get().motion()) : demand.staying();
    }
    return planned(draft);
  }

  @Nullable Draft withGreens(Draft draft, int lane, int count) {
    Draft changed = draft.copy();
    return setGreens(changed, lane, count) ? priced(changed) : null;
  }

  @Nullable Draft withDemand(Draft draft, Car car, Demand demand) {
    if (demand == draft.demands[car.index]) {
      return null;
    }
    Draft changed = draft.copy();
    changed.demands[car.index] = demand;
    return replan(changed, car.lane, car.index) ? priced(changed) : null;
  }

  /** Changes a draft that is still being made, and tells whether its lane can be planned. */
  boolean setGreens(Draft draft, int lane, int count) {
    if (count == draft.greens[lane]) {
      return true;
    }
    draft.greens[lane] = count;
    return count >= draft.fewest[lane] && replan(draft, lane, 0);
  }

  Draft priced(Draft draft) {
    made++;
    double cost = 0;
    for (int lane = 0; lane < scene.lanes; lane++) {
      cost -= greens.reward(lane, draft.greens[lane]);
    }
    for (Drive drive : draft.drives) {
      cost += drive.cost;
    }
    draft.cost = cost;
    return draft;
  }

  Schedule schedule(Draft draft) {
    int[] switches = new int[scene.lanes];
    for (int lane = 0; lane < scene.lanes; lane++) {
      switches[lane] = greens.switchStep(lane, draft.greens[lane]);
    }
    var motions = new Motion[scene.cars.length];
    for (int car = 0; car < motions.length; car++) {
      motions[car] = draft.drives[car].motion;
    }
    return new Schedule(switches, motions);
  }

  private Demand keeping(Car car, Demand demand, Motion before) {
    if (scene.safe && !car.committed && before.firstBeyond(car.passed()) > scene.horizon) {
      return demand.staying();
    }
    Demand kept = demand;
    for (int slot = 0; slot < car.entries.length; slot++) {
      int outside = before.firstBeyond(car.entries[slot]) - 2;
      int through = before.firstAt(car.exits[slot]) - 1;
      kept = outside > 0 ? kept.before(car.entries[slot], outside) : kept;
      kept = through > 0 && through < scene.horizon ? kept.past(car.exits[slot], through) : kept;
    }
    return kept;
  }

  private boolean hasApproachingCar(int lane) {
    Car[] cars = scene.carsOf[lane];
    return cars.length > 0 && !cars[cars.length - 1].committed;
  }

  private Draft blank() {
    var demands = new Demand[corridors.length];
    for (int car = 0; car < demands.length; car++) {
      demands[car] = Demand.of(corridors[car]);
    }
    return new Draft(greens.most, greens.fewest, greens.most, demands, new Drive[demands.length]);
  }

  private @Nullable Draft planned(Draft draft) {
    for (int lane = 0; lane < scene.lanes; lane++) {
      if (!replan(draft, lane, 0)) {
        return null;
      }
    }
    return priced(draft);
  }

  /** Plans a lane's vehicles in turn, each behind the one before, from the given one on. */
  private boolean replan(Draft draft, int lane, int from) {
    for (Car car : scene.carsOf[lane]) {
      if (car.index >= from) {
        Drive ahead = car.followsCar() ? draft.drives[car.index - 1] : null;
        Drive drive = drives.best(car, draft.demands[car.index], draft.greens[lane], ahead);
        if (drive == null) {
          return false;
        }
        draft.drives[car.index] = drive;
      }
    }
    return true;
  }
}
