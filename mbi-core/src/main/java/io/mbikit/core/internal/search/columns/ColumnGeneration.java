package io.mbikit.core.internal.search.columns;

import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.decomposition.Decomposition;
import io.mbikit.core.internal.decomposition.Parallel;
import io.mbikit.core.internal.decomposition.Update;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.AgentPartition;
import io.mbikit.core.internal.search.SearchParameters.Master;
import io.mbikit.core.internal.search.SearchParameters.Splitting;
import io.mbikit.core.internal.search.SearchState;
import io.mbikit.core.internal.search.lns.JointMoves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prices the pooled plans, has the agents answer with new ones, and combines the best. */
public final class ColumnGeneration {
  private final SolveState run;
  private final SearchState search;
  private final PlanPool pool;
  private final boolean setsPrices;

  /** The prices of the latest bundle step. */
  private double @Nullable [] prices;

  private @Nullable LagrangianDecomposition decomposition;

  /** Pools all plans that agents take from now on. */
  public ColumnGeneration(SearchState search) {
    this.search = search;
    run = search.run;
    pool = new PlanPool(run.parts);
    setsPrices = hasShortIntegerRows();
    run.watchPlans(pool::collect);
  }

  /** Plans that were found apart do not meet an equality together. */
  public static boolean suits(Decomposition parts) {
    return !parts.hasSharedCosts()
        && IntStream.range(0, parts.couplings()).allMatch(c -> parts.lower(c) < parts.upper(c));
  }

  /** Tells whether bundle steps set the prices, in place of ADMM and the volume algorithm. */
  public boolean setsPrices() {
    return setsPrices;
  }

  /**
   * Each row must fit into a master and hold only integers, so that few plans describe its dual.
   */
  private boolean hasShortIntegerRows() {
    Program program = run.parts.program();
    for (int coupling = 0; coupling < run.parts.couplings(); coupling++) {
      int row = run.parts.problemRow(coupling);
      if (run.parts.incidence().width(coupling) > Master.AGENTS
          || !IntStream.range(program.rowStart(row), program.rowEnd(row))
              .allMatch(entry -> program.isInteger(program.column(entry)))) {
        return false;
      }
    }
    return true;
  }

  /** Runs bundle steps from a feasible point, and tells whether more might raise the bound. */
  public boolean price(int rounds, double enough, double accuracy) {
    for (int round = 0; round < rounds && !run.within(enough); round++) {
      double[] centre = prices == null ? search.decoupled().prices() : prices;
      double[] next = centre.clone();
      double predicted = 0;
      for (double rise :
          solve(
              masters(0),
              (master, seed) ->
                  new BundleStep(run.parts, master, centre).take(search.context, next))) {
        predicted += rise;
      }
      prices = next;
      double negligible = accuracy * gap();
      search.decoupled().reprice(next, negligible / run.parts.agents());
      run.setPrices(search.decoupled().prices());
      if (predicted < negligible) {
        return false;
      }
    }
    return true;
  }

  /**
   * Goes on from settled prices with a price for each member, and tells whether more might help.
   */
  public boolean split() {
    if (decomposition == null) {
      decomposition = new LagrangianDecomposition(search);
    }
    LagrangianDecomposition split = decomposition;
    double promised = 0;
    for (int round = 0; round < Splitting.ROUNDS && split.hasKnapsacks(); round++) {
      promised =
          solve(masters(0), (master, seed) -> split.ascend(master)).stream()
              .mapToDouble(gain -> gain)
              .sum();
      split.evaluate(Master.FINAL_ACCURACY * gap() / run.parts.agents());
    }
    return promised > Splitting.SETTLED * gap();
  }

  /** Returns the agents among whom the gap is wider than it is on average. */
  public BitSet inWideGaps() {
    var agents = new BitSet();
    for (int[] set : neighbours(Master.FOCUS * meanRegret())) {
      Arrays.stream(set).forEach(agents::set);
    }
    return agents;
  }

  /**
   * Combines the plans so far. Where much is then left to gain, the agents find more plans at
   * random prices around the best ones, and the search is longer. A higher level does more of both.
   */
  public void improve(int level) {
    combine(masters(0), Master.MOVES * level);
    for (int fruitless = 0; fruitless < Master.PATIENCE * level; ) {
      double before = run.solution.cost();
      double wide = Master.WIDE_GAP / level * run.parts.scale().magnitude(run.solution.cost());
      double least = Math.max(wide / run.parts.agents(), Master.FOCUS * meanRegret());
      List<RestrictedMaster> open = masters(least);
      if (open.isEmpty()) {
        return;
      }
      for (int round = 0; round < Master.SAMPLES; round++) {
        sample(open, Math.scalb(Master.NOISE, round));
      }
      combine(masters(least), Master.LONG_MOVES * level);
      fruitless = before - run.solution.cost() > Master.NOTABLE_GAIN * gap() ? 0 : fruitless + 1;
    }
  }

  private void sample(List<RestrictedMaster> masters, double noise) {
    double[] at = search.decoupled().prices().clone();
    var chosen = new BitSet();
    double size = noise * gap() / run.parts.couplings();
    for (RestrictedMaster master : masters) {
      Arrays.stream(master.agents).forEach(chosen::set);
      for (int row = 0; row < master.couplings.length; row++) {
        if (master.spread[row] > 0) {
          at[master.couplings[row]] += search.random.nextGaussian() * size / master.spread[row];
        }
      }
    }
    search.decoupled().sample(chosen::get, at, Master.ACCURACY * gap() / run.parts.agents());
  }

  private void combine(List<RestrictedMaster> masters, int moves) {
    double[] best = search.decoupled().prices();
    // Two shorter searches of each master do as well as a long one, and can share the threads.
    var twice = new ArrayList<>(masters);
    twice.addAll(masters);
    List<List<Update>> choices =
        solve(
            twice,
            (master, seed) ->
                new TabuSearch(run, master, best, seed).run(moves * master.agents.length));
    var moved = new BitSet();
    double noise = run.parts.scale().noise(run.solution.cost());
    for (int n :
        JointMoves.byFallingGain(choices.stream().mapToDouble(run.solution::gain).toArray())) {
      if (run.solution.applyIfBetter(choices.get(n), noise)) {
        choices.get(n).forEach(update -> moved.set(update.agent()));
      }
    }
    run.endRound(
        "master", moved.stream().mapToObj(a -> new Update(a, run.solution.values(a))).toList());
  }

  /** Returns the distance to the bound, or the cost's magnitude if there is no bound. */
  private double gap() {
    double cost = run.solution.cost();
    double gap =
        Double.isFinite(run.bound()) ? cost - run.bound() : run.parts.scale().magnitude(cost);
    return Math.max(gap, run.parts.scale().noise(cost));
  }

  private double meanRegret() {
    return IntStream.range(0, run.parts.agents())
        .mapToDouble(search.decoupled()::regret)
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  /** Splits the agents into sets of neighbours, and keeps those whose mean regret is higher. */
  private List<int[]> neighbours(double leastRegret) {
    double noise = run.parts.scale().noise(run.solution.cost()) / run.parts.agents();
    return AgentPartition.of(search, agent -> 1, Master.AGENTS).stream()
        .filter(agents -> regret(agents) > Math.max(noise, leastRegret * agents.length))
        .toList();
  }

  private double regret(int[] agents) {
    return Arrays.stream(agents).mapToDouble(search.decoupled()::regret).sum();
  }

  private List<RestrictedMaster> masters(double leastRegret) {
    return neighbours(leastRegret).stream()
        .map(agents -> new RestrictedMaster(search, pool, agents, Math.min(regret(agents), gap())))
        .toList();
  }

  private <T> List<T> solve(
      List<RestrictedMaster> masters, BiFunction<RestrictedMaster, Long, T> work) {
    run.beginRound();
    long seed = search.random.nextLong();
    var results = new AtomicReferenceArray<T>(masters.size());
    new Parallel(run.options.threads)
        .forEach(
            masters.size(),
            Master.EXPECTED_NANOS,
            n -> results.set(n, work.apply(masters.get(n), seed + n)));
    return IntStream.range(0, masters.size()).mapToObj(results::get).toList();
  }
}
