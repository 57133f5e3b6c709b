package io.mbikit.traffic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the first vehicle that is in a zone when it may not be, and the ways to settle that. */
final class CrossingChoices {
  private final Drafting drafting;
  private final Scene scene;
  private final SignalRules rules;
  private final Greens greens;

  CrossingChoices(Drafting drafting, SignalRules rules) {
    this.drafting = drafting;
    this.rules = rules;
    scene = drafting.scene;
    greens = drafting.greens;
  }

  /** Adds the drafts that settle one conflict, and tells whether there was a conflict. */
  boolean branch(Draft draft, List<Draft> into) {
    Meeting first = null;
    int soonest = scene.horizon + 1;
    for (Car car : scene.cars) {
      Drive drive = draft.drives[car.index];
      for (Crossing crossing : scene.crossings[car.lane]) {
        int enters = drive.enters[crossing.slot()];
        int leaves = drive.leaves[crossing.slot()];
        if (enters > leaves || enters >= soonest) {
          continue;
        }
        if (allowedBeside(crossing, enters, leaves) < draft.greens[crossing.otherLane()]) {
          first = new Meeting(car, crossing, null);
          soonest = enters;
        }
        for (Car other : scene.carsOf[crossing.otherLane()]) {
          Drive theirs = draft.drives[other.index];
          int from = Math.max(enters, theirs.enters[crossing.otherSlot()]);
          if (from < soonest
              && from <= Math.min(leaves, theirs.leaves[crossing.otherSlot()])
              && CrossingRows.keptApart(scene, car, other)) {
            first = new Meeting(car, crossing, other);
            soonest = from;
          }
        }
      }
    }
    if (first == null) {
      return false;
    }
    if (first.other == null) {
      settleWithLight(draft, first.car, first.crossing, into);
    } else {
      letPass(draft, first.car, first.crossing, first.other, into);
      letPass(draft, first.other, scene.opposite(first.crossing), first.car, into);
    }
    return true;
  }

  /** Returns the most green that the other lane may have while a vehicle is in the zone. */
  private int allowedBeside(Crossing crossing, int enters, int leaves) {
    int lane = crossing.otherLane();
    int allowed = scene.horizon;
    int threat = rules.threatFrom[lane][crossing.otherSlot()];
    for (int k = Math.max(enters, threat); k <= leaves; k++) {
      int guard = rules.guard(lane, crossing.lane(), k);
      allowed = guard > 0 ? Math.min(allowed, greens.without(lane, guard)) : allowed;
    }
    return allowed;
  }

  private void settleWithLight(Draft draft, Car car, Crossing crossing, List<Draft> into) {
    Drive drive = draft.drives[car.index];
    int slot = crossing.slot();
    int other = crossing.otherLane();
    int allowed = allowedBeside(crossing, drive.enters[slot], drive.leaves[slot]);
    int before = into.size();
    Draft shorter = drafting.withGreens(draft, other, allowed);
    if (shorter != null) {
      shorter.most[other] = allowed;
      into.add(shorter);
    }
    int until = scene.horizon;
    while (allowedBeside(crossing, until, until) >= draft.greens[other]) {
      until--;
    }
    delay(draft, car, slot, until, into);
    if (into.size() == before) {
      add(hurried(draft, car, slot), into);
    }
  }

  /**
   * Makes a vehicle wait for another to leave the zone. Time runs in whole steps, so it can pay for
   * the other one to hurry and save it one.
   */
  private void letPass(Draft draft, Car car, Crossing crossing, Car other, List<Draft> into) {
    Draft hurried = draft;
    double cheapest = Double.POSITIVE_INFINITY;

    while (hurried != null && hurried.cost < cheapest) {
      int before = into.size();
      int until = hurried.drives[other.index].leaves[crossing.otherSlot()];
      if (until < hurried.drives[car.index].enters[crossing.slot()]) {
        into.add(hurried);
        return;
      }
      delay(hurried, car, crossing.slot(), until, into);
      for (Draft child : into.subList(before, into.size())) {
        cheapest = Math.min(cheapest, child.cost);
      }
      hurried =
          hurried.cost < cheapest - drafting.negligible
              ? hurried(hurried, other, crossing.otherSlot())
              : null;
    }
  }

  private @Nullable Draft hurried(Draft draft, Car car, int slot) {
    int sooner = draft.drives[car.index].leaves[slot] - scene.lag;
    Demand demand = draft.demands[car.index];
    return sooner > 0
        ? drafting.withDemand(draft, car, demand.past(car.exits[slot], sooner))
        : null;
  }

  private void delay(Draft draft, Car car, int slot, int until, List<Draft> into) {
    Demand waiting = draft.demands[car.index].before(car.entries[slot], until);
    Draft child = drafting.withDemand(draft, car, waiting);
    add(child, into);
    int lane = car.lane;
    if (scene.greenNow(lane)
        && draft.greens[lane] < draft.most[lane]
        && (child == null || going(child, lane) < going(draft, lane))) {
      add(withLongerGreen(draft, car, waiting), into);
    }
  }

  /** Lets a vehicle wait, and keeps its light green for those that would now miss it. */
  private @Nullable Draft withLongerGreen(Draft draft, Car car, Demand waiting) {
    int lane = car.lane;
    Draft open = drafting.withGreens(draft, lane, draft.most[lane]);
    Draft delayed = open == null ? null : drafting.withDemand(open, car, waiting);
    if (delayed == null) {
      return null;
    }
    int needed = 0;
    for (Car each : scene.carsOf[lane]) {
      if (!draft.drives[each.index].task.stays) {
        needed = Math.max(needed, delayed.drives[each.index].greenNeeded);
      }
    }
    Draft child = needed > draft.greens[lane] ? drafting.withGreens(delayed, lane, needed) : null;
    if (child != null) {
      child.fewest[lane] = needed;
    }
    return child;
  }

  private int going(Draft draft, int lane) {
    int count = 0;
    for (Car car : scene.carsOf[lane]) {
      count += draft.drives[car.index].task.stays ? 0 : 1;
    }
    return count;
  }

  private static void add(@Nullable Draft draft, List<Draft> into) {
    if (draft != null) {
      into.add(draft);
    }
  }

  /** A vehicle in a zone together with another one, or else with the other lane's green. */
  private record Meeting(Car car, Crossing crossing, @Nullable Car other) {}
}
