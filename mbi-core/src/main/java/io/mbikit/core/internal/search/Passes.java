package io.mbikit.core.internal.search;

import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.SearchParameters.Bound;
import io.mbikit.core.internal.search.SearchParameters.Construction;
import io.mbikit.core.internal.search.SearchParameters.Lns;
import io.mbikit.core.internal.search.SearchParameters.Pass;
import io.mbikit.core.internal.search.columns.ColumnGeneration;
import io.mbikit.core.internal.search.lns.LargeNeighbourhoodSearch;
import io.mbikit.core.internal.search.lns.PartitionCrossover;
import io.mbikit.core.internal.search.lns.SimultaneousMoves;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Improves the point in passes. With prices each searches harder than the last, and without them
 * each begins somewhere else. With a gap to stop at, the bound gets a turn after each.
 */
final class Passes {
  private final SearchState search;
  private final SolveState run;
  private final boolean priced;
  private int passes;

  /** The costs at which the passes of the present level have ended. */
  private final List<Double> localOptima = new ArrayList<>();

  /** The agents around which no new start has led to the best point again. */
  private BitSet doubtful;

  private Passes(SearchState search) {
    this.search = search;
    run = search.run;
    priced = search.priced();
    doubtful = run.parts.everyAgent();
  }

  static void run(SearchState search) {
    if (search.run.options.effort > 0) {
      new Passes(search).untilTrusted();
    }
  }

  private void untilTrusted() {
    int effort = run.options.effort;
    long most = (long) effort * (search.uses(Ingredient.EXTRA_PASSES) ? Pass.MOST : 1);
    boolean done = false;
    while (!done) {
      long start = System.nanoTime();
      pass();
      boolean trusted =
          run.incumbent.feasible()
              && (priced || doubtful.isEmpty() || run.within(Lns.CLOSE_ENOUGH));
      done = passes >= most || (passes >= effort && trusted);
      if (run.options.gap != null) {
        done &= run.options.timeLimit == null;
        bound(System.nanoTime() - start);
      }
    }
  }

  /** The bound gets one portion or, under a time limit, a multiple of the pass's time. */
  private void bound(long passNanos) {
    long start = System.nanoTime();
    Phases.returnToBest(search);
    boolean open;
    do {
      open = search.bounds.tighten();
    } while (open
        && run.options.timeLimit != null
        && System.nanoTime() - start < Bound.TIME_SHARE * passNanos);
  }

  private void pass() {
    passes++;
    double[] best = run.incumbent.feasible() ? run.incumbent.point() : null;
    boolean restarts = !priced && passes % Pass.RESTART_PERIOD == 0;
    BitSet leaders = begin(best, restarts);
    if (!run.solution.feasible()) {
      return;
    }
    if (priced || (passes - 1) % Pass.PASSES_A_LEVEL == 0) {
      localOptima.clear();
    }
    double start = run.solution.cost();
    long nodes = improve(priced ? passes : 1 + (passes - 1) / Pass.PASSES_A_LEVEL, leaders);
    double size = run.parts.scale().magnitude(run.solution.cost());
    if (passes == 1
        && run.parts.agents() <= Pass.FEW_AGENTS
        && (start - run.solution.cost() < Pass.GOOD_START * size
            || nodes >= (long) Pass.THOROUGH_NODES * run.parts.agents())) {
      doubtful.clear();
    }
    localOptima.add(run.solution.cost());
    if (best != null && search.uses(Ingredient.CROSSOVER)) {
      BitSet unlike =
          PartitionCrossover.apply(run, best, Pass.SAME_SHARE * size / run.parts.agents());
      if (restarts) {
        doubtful = unlike;
      }
      localOptima.add(run.solution.cost());
    }
  }

  /** Goes to where this pass starts, and returns the agents that are not where they were. */
  private BitSet begin(double @Nullable [] best, boolean restarts) {
    BitSet around = doubtful.isEmpty() ? run.parts.everyAgent() : doubtful;
    if (best == null || (restarts && around.cardinality() == run.parts.agents())) {
      Phases.construct(search, priced && passes % 2 == 0);
      return run.parts.everyAgent();
    }
    Phases.returnToBest(search);
    if (priced || passes == 1) {
      return run.parts.everyAgent();
    }
    if (restarts) {
      Phases.ruinAndRecreate(search, around, 1, Construction.GROUP_SIZE);
    } else {
      Phases.ruinAndRecreate(search, around, Pass.RUINED_SHARE, Pass.RECREATED_GROUP);
    }
    var changed = new BitSet();
    run.solution.updatesTo(best).forEach(update -> changed.set(update.agent()));
    return changed;
  }

  private boolean isAt(double cost) {
    double present = run.solution.cost();
    return Math.abs(present - cost)
        <= Pass.SAME_SHARE * run.parts.scale().magnitude(present) / run.parts.agents();
  }

  /** Returns the nodes that its groups took. */
  private long improve(int level, BitSet leaders) {
    long nodes = 0;
    if (search.uses(Ingredient.GROUPS)) {
      SimultaneousMoves.apply(search);
    }
    Phases.descend(search);
    if (search.consensus().any()) {
      search.consensus().improve(level);
    }
    if (!search.consensus().areAllTheCoupling()) {
      if (priced) {
        sweepSlices(level);
        price(level);
      }
      if (search.uses(Ingredient.GROUPS)) {
        BitSet first =
            level > 1
                ? search.pricingColumns().map(ColumnGeneration::inWideGaps).orElse(leaders)
                : leaders;
        nodes =
            new LargeNeighbourhoodSearch(search, level, first)
                .improve(() -> localOptima.stream().anyMatch(this::isAt));
      }
    }
    Phases.polish(search);
    return nodes;
  }

  private void sweepSlices(int level) {
    if (!search.uses(Ingredient.SLICES) || run.within(Lns.NEARLY_DONE) || !search.slices().any()) {
      return;
    }
    double size = run.parts.scale().magnitude(run.solution.cost());
    double gain;
    do {
      gain =
          search.slices().sweep(Lns.SLICE_NODES * level, Lns.SLICE_GAP * size / run.parts.agents());
    } while (gain > Lns.SLICE_GAIN * size && !run.within(Lns.NEARLY_DONE));
  }

  /** Price rounds may show that little is left to win, and they find plans for the master. */
  private void price(int level) {
    ColumnGeneration columns = search.columns;
    if (run.within(Lns.NEARLY_DONE)) {
      return;
    }
    if (columns != null || run.within(Bound.WORTH_PRICING)) {
      search.bounds.price(Bound.BEFORE_SEARCH, Lns.NEARLY_DONE);
    }
    if (columns != null && !run.within(Lns.NEARLY_DONE)) {
      columns.improve(level);
    }
  }
}
