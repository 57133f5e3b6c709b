package io.mbikit.core.internal.search;

import io.mbikit.core.SearchContext;
import org.jspecify.annotations.Nullable;

/** The steps that a run is made of. What they share is built only once a step needs it. */
final class Phases {
  private static final int SCOUTING_ROUNDS = 15;

  private final Run run;
  private final Descent descent;
  private final GivenMoves moves;
  private @Nullable Gates gates;
  private @Nullable Neighbourhoods near;
  private @Nullable DualBound dual;
  private @Nullable Boolean bargains;

  Phases(Run run, SearchContext context) {
    this.run = run;
    descent = new Descent(run);
    moves = new GivenMoves(run, context, this::gates);
  }

  /** Prices say little about rows that gates switch off, so such problems start by insertion. */
  boolean bargains() {
    if (bargains == null) {
      bargains =
          run.settings.uses(Ingredient.BARGAINING)
              && !gates().any()
              && Bargaining.affordable(run.parts);
    }
    return bargains;
  }

  /** Builds a new point from nothing, and repairs it. */
  void construct(boolean byPrices) {
    Wishes wishes = near().wishes();
    run.jump(wishes.all());
    if (run.board.feasible()) {
      return;
    }
    if (byPrices) {
      var bargaining = new Bargaining(run, wishes);
      double[] prices = bargaining.settleRelaxation();
      wishes.reprice(prices, dual().suggest(prices));
      bargaining.conclude();
    } else if (run.settings.uses(Ingredient.INSERTION)) {
      new Insertion(run, near()).build();
    }
    repair();
  }

  void repair() {
    if (!run.board.feasible() && run.settings.uses(Ingredient.REPAIR)) {
      new Repair(run, near()).mend();
    }
  }

  void descend() {
    descent.descend();
  }

  void moveGroups(int level) {
    if (run.settings.uses(Ingredient.GROUPS)) {
      // A few price rounds cost less than the groups that a closer bound makes needless.
      if (level == 1 && bargains()) {
        dual().tighten(SCOUTING_ROUNDS, GroupSearch.NEARLY_DONE);
      }
      new GroupSearch(run, near(), level).improve();
    }
  }

  /** Alternates single-agent rounds with the user's moves until neither gains. */
  void polish() {
    while (!run.provedOptimal()) {
      descent.descend();
      if (!run.board.feasible() || !moves.tryAll()) {
        return;
      }
    }
  }

  void tightenBound(int rounds) {
    dual().tighten(rounds, CentralSolve.OPTIMAL_GAP);
  }

  void returnToBest() {
    double[] best = run.incumbent.point();
    if (best != null) {
      run.jumpTo(best);
    }
  }

  private Gates gates() {
    if (gates == null) {
      gates = new Gates(run.parts, run.settings.uses(Ingredient.GATES));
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
