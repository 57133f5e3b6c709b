package io.mbikit.traffic;

import java.util.BitSet;
import java.util.List;

/** Finds two lights that are green too close together, and the ways to share out their green. */
final class LightChoices {
  private final Drafting drafting;
  private final Scene scene;
  private final Greens greens;

  LightChoices(Drafting drafting) {
    this.drafting = drafting;
    scene = drafting.scene;
    greens = drafting.greens;
  }

  /** Adds the drafts that settle one conflict, and tells whether there was a conflict. */
  boolean branch(Draft draft, List<Draft> into) {
    int first = -1;
    int second = -1;
    double highest = -1;
    for (int lane = 0; lane < scene.lanes; lane++) {
      for (int rival : greens.rivals[lane]) {
        if (lane < rival && greens.allowed(lane, draft.greens[lane], rival) < draft.greens[rival]) {
          double stake = stake(draft, lane) + stake(draft, rival);
          if (stake > highest) {
            highest = stake;
            first = lane;
            second = rival;
          }
        }
      }
    }
    if (first >= 0) {
      share(draft, first, second, into);
    }
    return first >= 0;
  }

  /** Estimates what a lane would lose without any green; the larger choices come first. */
  private double stake(Draft draft, int lane) {
    double stake = greens.reward(lane, draft.greens[lane]);
    for (Car car : scene.carsOf[lane]) {
      double[] position = draft.drives[car.index].motion.position;
      for (int k = scene.horizon; k > 0 && position[k] > car.line; k--) {
        stake += scene.parameters.positionWeight() * (position[k] - car.line);
      }
    }
    return stake;
  }

  private void share(Draft draft, int lane, int rival, List<Draft> into) {
    var counts = worthTrying(draft, lane);
    BitSet theirs = worthTrying(draft, rival);
    for (int count = theirs.nextSetBit(0); count >= 0; count = theirs.nextSetBit(count + 1)) {
      counts.set(Math.min(draft.greens[lane], greens.allowed(rival, count, lane)));
    }
    int last = -1;
    for (int count = counts.nextSetBit(0); count >= 0; count = counts.nextSetBit(count + 1)) {
      int other = Math.min(draft.greens[rival], greens.allowed(lane, count, rival));
      int own = Math.min(draft.greens[lane], greens.allowed(rival, other, lane));
      if (own > last && own >= draft.fewest[lane] && other >= draft.fewest[rival]) {
        last = own;
        Draft child = draft.copy();
        if (drafting.setGreens(child, lane, own) && drafting.setGreens(child, rival, other)) {
          into.add(drafting.priced(widened(child)));
        }
      }
    }
  }

  /** Returns the ends of a lane's range, and the least green that costs each vehicle nothing. */
  private BitSet worthTrying(Draft draft, int lane) {
    var counts = new BitSet();
    counts.set(draft.fewest[lane]);
    counts.set(draft.greens[lane]);
    for (Car car : scene.carsOf[lane]) {
      Drive drive = draft.drives[car.index];
      int count = scene.greenNow(lane) ? drive.greenNeeded : scene.horizon - drive.redAllowed;
      if (count > draft.fewest[lane] && count < draft.greens[lane]) {
        counts.set(count);
      }
    }
    return counts;
  }

  /** Gives green back to lanes that gave way to one that has since given way itself. */
  Draft widened(Draft draft) {
    Draft result = draft;
    for (int lane = 0; lane < scene.lanes; lane++) {
      int room = result.most[lane];
      for (int rival : greens.rivals[lane]) {
        room = Math.min(room, greens.allowed(rival, result.greens[rival], lane));
      }
      if (room > result.greens[lane]) {
        Draft wider = drafting.withGreens(result, lane, room);
        result = wider == null ? result : wider;
      }
    }
    return result;
  }
}
