package io.mbikit.core.internal.search;

import io.mbikit.core.internal.agents.IntList;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Weights on a few of many agents, which cost by the few to draw from and to clear. */
final class Scores {
  private final double[] weights;
  private final IntList scored = new IntList();

  Scores(int agents) {
    weights = new double[agents];
  }

  void add(int agent, double weight) {
    if (weights[agent] == 0 && weight > 0) {
      scored.add(agent);
    }
    weights[agent] += weight;
  }

  /** Moves these weights to others, scaled so that the largest counts for the given amount. */
  void pourInto(Scores others, double amount) {
    double largest = 0;
    for (int n = 0; n < scored.size(); n++) {
      largest = Math.max(largest, weights[scored.get(n)]);
    }
    for (int n = 0; n < scored.size(); n++) {
      others.add(scored.get(n), amount * weights[scored.get(n)] / largest);
    }
    clear();
  }

  /** Draws an allowed agent in proportion to its weight, or returns -1 if there is none. */
  int draw(SplittableRandom random, IntPredicate allowed) {
    int drawn = -1;
    double total = 0;
    for (int n = 0; n < scored.size(); n++) {
      int agent = scored.get(n);
      if (allowed.test(agent)) {
        total += weights[agent];
        if (random.nextDouble() * total <= weights[agent]) {
          drawn = agent;
        }
      }
    }
    return drawn;
  }

  void clear() {
    for (int n = 0; n < scored.size(); n++) {
      weights[scored.get(n)] = 0;
    }
    scored.clear();
  }
}
