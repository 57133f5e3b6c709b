package io.mbikit.core.internal.search;

import io.mbikit.api.Stop;
import io.mbikit.core.SearchContext;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.bound.Bounds;
import io.mbikit.core.internal.search.columns.ColumnGeneration;
import io.mbikit.core.internal.search.construction.DecoupledSolutions;
import io.mbikit.core.internal.search.lns.ConsensusIntegers;
import io.mbikit.core.internal.search.lns.IndicatorVariables;
import io.mbikit.core.internal.search.lns.NeighbourhoodSelector;
import io.mbikit.core.internal.search.lns.NetworkSlices;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What the phases of one search share. Each part is built once a phase needs it. */
public final class SearchState {
  public final SolveState run;
  public final SearchContext context;
  public final SplittableRandom random;

  final Bounds bounds;

  /** Collects plans from the start of a search that may need them. */
  public @Nullable ColumnGeneration columns;

  /** Whether the user gave a start. */
  final boolean started;

  /** Why the latest single-agent moves ended. */
  Stop stop = Stop.CONVERGED;

  private @Nullable IndicatorVariables indicators;
  private @Nullable DecoupledSolutions decoupled;
  private @Nullable NeighbourhoodSelector selector;
  private @Nullable ConsensusIntegers consensus;
  private @Nullable NetworkSlices slices;
  private double penalty;

  SearchState(SolveState run, SearchContext context, boolean started) {
    this.run = run;
    this.context = context;
    this.started = started;
    random = new SplittableRandom(run.options.seed);
    bounds = new Bounds(this);
  }

  public boolean uses(Ingredient ingredient) {
    return ingredient != run.options.omitted;
  }

  /** Prices say little about rows that indicators switch off, so ADMM is for problems with none. */
  public boolean priced() {
    return uses(Ingredient.ADMM) && !indicators().any();
  }

  /** Returns the column generation if its bundle steps set the prices. */
  public Optional<ColumnGeneration> pricingColumns() {
    return Optional.ofNullable(columns).filter(ColumnGeneration::setsPrices);
  }

  public IndicatorVariables indicators() {
    if (indicators == null) {
      indicators = new IndicatorVariables(run.parts, uses(Ingredient.INDICATORS));
    }
    return indicators;
  }

  public DecoupledSolutions decoupled() {
    if (decoupled == null) {
      decoupled = new DecoupledSolutions(run);
    }
    return decoupled;
  }

  public NeighbourhoodSelector selector() {
    if (selector == null) {
      selector = new NeighbourhoodSelector(this);
    }
    return selector;
  }

  ConsensusIntegers consensus() {
    if (consensus == null) {
      consensus = new ConsensusIntegers(this);
    }
    return consensus;
  }

  public NetworkSlices slices() {
    if (slices == null) {
      slices = new NetworkSlices(this);
    }
    return slices;
  }

  /** Returns a price for a soft row that is well above what any agent gains by breaking it. */
  public double penalty() {
    if (penalty == 0) {
      for (int agent = 0; agent < run.parts.agents(); agent++) {
        penalty = Math.max(penalty, run.parts.model(agent).sufficientPenalty());
      }
      penalty = penalty == 0 ? 1 : penalty;
    }
    return penalty;
  }
}
