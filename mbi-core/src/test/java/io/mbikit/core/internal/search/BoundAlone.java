package io.mbikit.core.internal.search;

import io.mbikit.api.Stop;
import io.mbikit.core.SearchContext;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.columns.ColumnGeneration;

/** Runs column generation's bound from the start, and never improves the point. */
public final class BoundAlone {
  private BoundAlone() {}

  public static Stop run(SolveState run, SearchContext context) {
    var search = new SearchState(run, context, true);
    search.columns = new ColumnGeneration(search);
    run.showPlans(search.decoupled().all());
    Phases.bound(search);
    return Stop.CONVERGED;
  }
}
