package io.mbikit.core.internal.search;

import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.api.Status;
import io.mbikit.api.Stop;
import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.agents.Backend;
import io.mbikit.core.internal.agents.Crew;
import io.mbikit.core.internal.agents.Usage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The order of the phases in an MBI run. */
public final class Search {
  private static final int PRICE_ROUNDS = 400;
  private static final int EARLY_PRICE_ROUNDS = 30;

  private final Run run;
  private final Settings settings;
  private final Sources context;
  private final Descent descent;
  private @Nullable Gates gates;
  private @Nullable Neighbourhoods near;
  private @Nullable DualBound dual;

  private Search(Run run) {
    this.run = run;
    settings = run.settings;
    context = new Sources(run, new Backend(settings.solvers, new Usage()));
    descent = new Descent(run);
  }

  public static Result solve(Problem problem, Settings settings) {
    Result.Builder result = Result.builder(problem);
    Halt end = Halt.at(Stop.CONVERGED);
    Conclusion conclusion;
    try (var run = new Run(problem, settings)) {
      var search = new Search(run);
      try {
        search.all();
      } catch (Halt halt) {
        end = halt;
      } catch (Crew.LostException lost) {
        end = Halt.at(Stop.WORKER_LOST);
      }
      List<Usage.Summary> usage = new ArrayList<>(run.usage());
      usage.add(search.context.backend().usage().summary());
      conclusion = new Conclusion(run, usage);
    }
    return conclusion.complete(result, end);
  }

  private void all() {
    Optional<double[]> start = Starts.best(settings, context);
    refuteTrivially();
    double[] zero = new double[run.problem.variables().size()];
    run.jumpTo(start.orElseGet(() -> Points.snapped(run.problem, zero)));
    if (settings.paper) {
      paper(start.isPresent());
    } else {
      full(start.isPresent());
    }
    if (settings.wantsBound()) {
      dual().tighten(PRICE_ROUNDS * Math.max(1, settings.effort));
    }
  }

  private void paper(boolean started) {
    if (!run.board.couplingsHold()) {
      throw Starts.refusal(run, started);
    }
    descent.descend();
  }

  private void full(boolean started) {
    if (started) {
      if (!run.board.feasible() && run.board.couplingsHold()) {
        descent.descend();
      }
      if (!run.board.feasible()) {
        new Repair(run, near()).mend();
      }
    }
    if (!started || !run.board.feasible()) {
      construct();
    }
    if (settings.gap != null) {
      dual().tighten(EARLY_PRICE_ROUNDS);
    }
    for (int pass = 1; pass <= settings.effort && !run.provedOptimal(); pass++) {
      if (pass > 1 && (pass % 2 == 0 || !run.incumbent.feasible())) {
        construct();
      } else {
        returnToBest();
      }
      if (run.board.feasible()) {
        if (T.d("pre", 1) > 0) descent.descend();
        new GroupSearch(run, near(), (pass + 1) / 2).improve();
        polish();
      }
    }
    returnToBest();
    if (run.board.feasible() && !run.incumbent.blockOptimal()) {
      polish();
    }
  }

  private void construct() {
    if (T.d("bargain", 1) > 0 && !gates().any() && Bargaining.affordable(run.parts)) {
      var bargaining = new Bargaining(run, near().wishes());
      double[] prices = bargaining.settleRelaxation();
      near().wishes().reprice(prices, dual().suggest(prices));
      bargaining.conclude();
    } else {
      new Insertion(run, near()).build();
    }
    if (!run.board.feasible()) {
      new Repair(run, near()).mend();
    }
  }

  private void returnToBest() {
    double[] best = run.incumbent.point();
    if (best != null) {
      run.jumpTo(best);
    }
  }

  /** Alternates single-agent rounds with the user's moves until neither gains. */
  private void polish() {
    var moves = new GivenMoves(run, context, this::gates);
    while (!run.provedOptimal()) {
      descent.descend();
      if (!run.board.feasible() || !moves.tryAll()) {
        return;
      }
    }
  }

  /**
   * Finds what no agent's solve would: a broken row with no variable, or an empty integer range.
   */
  private void refuteTrivially() {
    Program program = run.problem.program();
    for (int coupling : run.board.brokenCouplings()) {
      int row = run.parts.problemRow(coupling);
      if (program.rowStart(row) == program.rowEnd(row)) {
        throw Halt.proving(Status.INFEASIBLE);
      }
    }
    for (int i = 0; i < program.variableCount(); i++) {
      if (program.isInteger(i) && Math.ceil(program.lower(i) - 1e-6) > program.upper(i) + 1e-6) {
        throw Halt.proving(Status.INFEASIBLE);
      }
    }
  }

  private Gates gates() {
    if (gates == null) {
      gates = new Gates(run.parts);
    }
    return gates;
  }

  private Neighbourhoods near() {
    if (near == null) {
      near = Neighbourhoods.of(run, gates(), new Wishes(run));
    }
    return near;
  }

  private DualBound dual() {
    if (dual == null) {
      dual = new DualBound(run);
    }
    return dual;
  }
}
