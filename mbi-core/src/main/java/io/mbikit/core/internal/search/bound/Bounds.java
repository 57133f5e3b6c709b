package io.mbikit.core.internal.search.bound;

import io.mbikit.api.Stop;
import io.mbikit.core.algorithms.DualDecomposition;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.Ingredient;
import io.mbikit.core.internal.search.SearchParameters.Bound;
import io.mbikit.core.internal.search.SearchParameters.Master;
import io.mbikit.core.internal.search.SearchState;
import io.mbikit.core.internal.search.columns.ColumnGeneration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Raises the bound: by prices and, under either-or coupling, by clusters. */
public final class Bounds {
  private final SolveState run;
  private final SearchState search;
  private @Nullable ClusterBound clusters;
  private boolean pricesSettled;
  private boolean splitSettled;

  public Bounds(SearchState search) {
    this.search = search;
    run = search.run;
  }

  /** Runs price rounds, and leaves the working solution as it is. */
  public Stop price(int rounds, double enough) {
    Optional<ColumnGeneration> columns = usableColumns();
    if (columns.isPresent()) {
      boolean open =
          columns.get().price(rounds, enough, enough > 0 ? Master.ACCURACY : Master.FINAL_ACCURACY);
      return open ? Stop.ROUND_LIMIT : Stop.CONVERGED;
    }
    Stop stop =
        run.execute(new DualDecomposition().withRounds(rounds).withTolerance(enough), "price");
    run.recallAgents();
    return stop;
  }

  /** Does one portion of work at the best point, and tells whether another might help. */
  public boolean tighten() {
    // A cluster's bound counts the agents' own costs alone.
    if (search.indicators().any()
        && run.solution.feasible()
        && search.uses(Ingredient.CLUSTERS)
        && !run.parts.hasSharedCosts()) {
      if (clusters == null) {
        clusters = new ClusterBound(search);
      }
      boolean open = clusters.tighten();
      // Prices help only if they matter more than the choices do, which a few rounds show.
      double before = run.bound();
      if (!pricesSettled) {
        price(Bound.TRIAL_ROUNDS, 0);
        pricesSettled = !(run.bound() > before);
      }
      return open || !pricesSettled;
    }
    if (!pricesSettled) {
      pricesSettled = price(Bound.ROUNDS, 0) != Stop.ROUND_LIMIT;
    }
    Optional<ColumnGeneration> columns = usableColumns();
    if (pricesSettled && !splitSettled && columns.isPresent()) {
      splitSettled = !columns.get().split();
      return !splitSettled;
    }
    return !pricesSettled;
  }

  /** A master holds the other agents at a feasible point. */
  private Optional<ColumnGeneration> usableColumns() {
    return run.solution.feasible() ? search.pricingColumns() : Optional.empty();
  }
}
