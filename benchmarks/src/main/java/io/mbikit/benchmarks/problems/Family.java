package io.mbikit.benchmarks.problems;

import io.mbikit.api.Problem;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * The generated problems. Each takes time linear in the number of agents. An agent has a bounded
 * number of neighbours, except in the two families whose rows join everyone.
 */
public enum Family {
  CHARGING,
  GRID,
  LAYOUT,
  ROBOTS,
  JOBSHOP,
  FLOW,
  CONSENSUS,
  COMMITMENT,
  LOTSIZING,
  ASSIGNMENT;

  /** The fewest agents that every family can be made with. */
  public static final int MIN_AGENTS = 3;

  /** Returns the same problem for the same arguments, on any machine. */
  public Problem generate(int agents, long seed) {
    return draft(agents, seed).model.build();
  }

  /** Returns the name in lower case. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  Draft draft(int agents, long seed) {
    if (agents < MIN_AGENTS) {
      throw new IllegalArgumentException(
          "A generated problem needs at least " + MIN_AGENTS + " agents, not " + agents);
    }
    Consumer<Draft> generator =
        switch (this) {
          case CHARGING -> Charging::write;
          case GRID -> Grid::write;
          case LAYOUT -> Layout::write;
          case ROBOTS -> Robots::write;
          case JOBSHOP -> JobShop::write;
          case FLOW -> Flow::write;
          case CONSENSUS -> Consensus::write;
          case COMMITMENT -> Commitment::write;
          case LOTSIZING -> LotSizing::write;
          case ASSIGNMENT -> Assignment::write;
        };
    var draft = new Draft(agents, seed);
    generator.accept(draft);
    return draft;
  }
}
