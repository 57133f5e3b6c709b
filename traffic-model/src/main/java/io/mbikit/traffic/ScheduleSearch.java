package io.mbikit.traffic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Searches switch times and crossing orders. A dive settles a draft's conflicts one at a time,
 * lights first and then crossings in order of arrival, always in the cheapest way. The choices that
 * it passed over are the swaps that later dives start from, most promising first.
 */
final class ScheduleSearch {
  /**
   * A swap is expected to end where its dive did, plus what it cost more than the choice made. This
   * share of its own cost is mixed in, so that early choices are also revisited.
   */
  private static final double OPTIMISM = 0.2;

  private final Drafting drafting;
  private final LightChoices lights;
  private final CrossingChoices crossings;
  private final BooleanSupplier stop;
  private final PriorityQueue<Swap> swaps =
      new PriorityQueue<>(Comparator.comparingDouble(Swap::estimate));
  private final Set<Object> visited = new HashSet<>();
  private @Nullable Draft best;

  ScheduleSearch(Drafting drafting, SignalRules rules, BooleanSupplier stop) {
    this.drafting = drafting;
    this.stop = stop;
    lights = new LightChoices(drafting);
    crossings = new CrossingChoices(drafting, rules);
  }

  /** Returns the best draft with no conflict that has been found. */
  @Nullable Draft best() {
    return best;
  }

  /** Tries swaps until none can win or the work is spent. Without an answer, it works longer. */
  void improve(int work) {
    while (!swaps.isEmpty()
        && drafting.work() < (best == null ? 10L * work : work)
        && !stop.getAsBoolean()) {
      dive(swaps.remove().draft);
    }
  }

  void dive(@Nullable Draft start) {
    if (start == null) {
      return;
    }
    var passedOver = new ArrayList<PassedOver>();
    var children = new ArrayList<Draft>();
    Draft draft = start;
    while (canWin(draft) && visited.add(draft.key()) && !stop.getAsBoolean()) {
      children.clear();
      if (!lights.branch(draft, children) && !crossings.branch(draft, children)) {
        best = draft;
      }
      if (children.isEmpty()) {
        break;
      }
      children.sort(Comparator.comparingDouble(child -> child.cost));
      draft = children.get(0);
      for (Draft other : children.subList(1, children.size())) {
        passedOver.add(new PassedOver(other, other.cost - draft.cost));
      }
    }
    double reached = best == null ? draft.cost : Math.max(best.cost, draft.cost);
    for (PassedOver choice : passedOver) {
      if (canWin(choice.draft)) {
        double expected = reached + choice.extraCost;
        swaps.add(new Swap(choice.draft, expected + OPTIMISM * (choice.draft.cost - expected)));
      }
    }
  }

  private boolean canWin(Draft draft) {
    return best == null || draft.cost < best.cost - drafting.negligible;
  }

  private record PassedOver(Draft draft, double extraCost) {}

  private record Swap(Draft draft, double estimate) {}
}
