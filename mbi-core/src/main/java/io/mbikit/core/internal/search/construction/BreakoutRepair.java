package io.mbikit.core.internal.search.construction;

import io.mbikit.api.Status;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.decomposition.GroupTask.RowRelaxation;
import io.mbikit.core.internal.decomposition.SolveTask;
import io.mbikit.core.internal.decomposition.TaskResult;
import io.mbikit.core.internal.decomposition.Update;
import io.mbikit.core.internal.run.Halt;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.search.SearchParameters.Repair;
import io.mbikit.core.internal.search.SearchState;
import io.mbikit.core.internal.search.lns.JointMoves;
import io.mbikit.core.internal.search.lns.Neighbourhood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Mends broken coupling rows by distributed breakout. Agents and groups around broken rows minimise
 * their cost plus weighted violations, and a row that stays broken grows heavier until it is mended
 * at another's expense. That moves a violation along until it reaches agents with room to spare.
 */
public final class BreakoutRepair {

  private final SolveState run;
  private final SearchState search;
  private final ViolatedRowGroups violated;
  private final double[] weights;

  public BreakoutRepair(SearchState search) {
    run = search.run;
    this.search = search;
    violated = new ViolatedRowGroups(run, search);
    weights = new double[run.parts.couplings()];
    Arrays.setAll(weights, coupling -> Math.abs(search.decoupled().prices()[coupling]));
    double typical = Arrays.stream(weights).average().orElse(0);
    double least = typical == 0 ? search.penalty() : search.penalty() / Repair.WEIGHT_RANGE / 10;
    Arrays.setAll(
        weights, row -> Math.max(least, Repair.OVER_PRICE * Math.max(typical, weights[row])));
  }

  /** Works until the point is feasible or no progress is made for a while. */
  public void mend() {
    run.jump(Arrays.stream(run.solution.brokenAgents()).mapToObj(search.decoupled()::of).toList());
    double least = Double.POSITIVE_INFINITY;
    int fruitless = 0;
    while (!run.solution.couplingsHold() && fruitless < Repair.FRUITLESS_ROUNDS) {
      double violation = run.solution.standing().violation();
      fruitless = violation < Repair.PROGRESS * least ? 0 : fruitless + 1;
      least = fruitless == 0 ? violation : least;
      if (fruitless % 32 == 12) {
        seekProof();
      }
      List<Neighbourhood> groups = groups(fruitless);
      // Hard rows solve faster, so those that hold turn soft only once progress stalls.
      round(groups, fruitless % 4 >= 2, Repair.NODES * (1 + fruitless / 10));
    }
  }

  /** Agents alone are solved exactly and groups see further, so sizes take turns. */
  private List<Neighbourhood> groups(int fruitless) {
    int largest = search.selector().largest();
    if (search.indicators().any()) {
      // An indicator usually holds a third agent in place, so here large groups come first.
      return fruitless % 8 == 7
          ? violated.agentsAlone()
          : violated.groups(Math.min(largest, 5 + 2 * (fruitless % 8)));
    }
    return fruitless % 2 == 0
        ? violated.agentsAlone()
        : violated.groups(Math.min(largest, 2 + search.random.nextInt(2 + fruitless / 3)));
  }

  private void round(List<Neighbourhood> groups, boolean allSoft, long nodes) {
    var tasks = new ArrayList<SolveTask>();
    List<int[]> rows = groups.stream().map(Neighbourhood::couplings).toList();
    for (int n = 0; n < groups.size(); n++) {
      var relaxations = new ArrayList<RowRelaxation>();
      for (int row : rows.get(n)) {
        if (allSoft || run.solution.violation(row) != 0) {
          relaxations.add(
              new RowRelaxation(row, run.parts.lower(row), run.parts.upper(row), weights[row]));
        }
      }
      tasks.add(groups.get(n).task(relaxations, true, nodes, 0));
    }
    List<TaskResult> results = run.solve(tasks);
    double[] gains = new double[results.size()];
    Arrays.setAll(gains, n -> gain(results.get(n).updates(), rows.get(n)));
    var moved = new BitSet();
    var taken = new ArrayList<Update>();
    for (int n : JointMoves.byFallingGain(gains)) {
      List<Update> updates = results.get(n).updates();
      if (gains[n] > 0
          && updates.stream().noneMatch(update -> moved.get(update.agent()))
          && gain(updates, rows.get(n)) > Repair.KEPT_GAIN * gains[n]) {
        run.solution.apply(updates);
        taken.addAll(updates);
        updates.forEach(update -> moved.set(update.agent()));
      }
    }
    for (int row : run.solution.brokenCouplings()) {
      weights[row] = Math.min(Repair.WEIGHT_RANGE * search.penalty(), weights[row] * Repair.GROWTH);
    }
    run.endRound("repair", taken);
  }

  /**
   * Returns by how much updates would lower the cost plus the weighted violations of these rows.
   */
  private double gain(List<Update> updates, int[] rows) {
    double gain = run.solution.gain(updates) + weighted(rows);
    List<Update> undo = run.solution.apply(updates);
    gain = run.solution.localRowsHold() ? gain - weighted(rows) : 0;
    run.solution.apply(undo);
    return gain;
  }

  private double weighted(int[] rows) {
    double sum = 0;
    for (int row : rows) {
      sum += weights[row] * run.solution.violation(row);
    }
    return sum;
  }

  /** A group that is infeasible however the others help proves the whole problem infeasible. */
  private void seekProof() {
    var tasks = new ArrayList<SolveTask>();
    for (Neighbourhood around : violated.groups(search.selector().largest())) {
      // With every member wholly free, no local row holds a variable that is kept still.
      int[] members = around.members();
      Neighbourhood group = Neighbourhood.ofWholeAgents(run.parts, search.indicators(), members);
      if (group.members().length == members.length) {
        List<RowRelaxation> relaxations =
            RowRelaxations.optimistic(run, group.couplings(), v -> !group.frees(v), Program.HARD);
        tasks.add(group.task(relaxations, false, Repair.NODES, Double.MAX_VALUE));
      }
    }
    if (tasks.isEmpty()) {
      return;
    }
    if (run.solve(tasks).stream().anyMatch(result -> result.outcome() == Outcome.INFEASIBLE)
        && !run.incumbent.feasible()) {
      throw Halt.proving(Status.INFEASIBLE);
    }
    run.endRound("repair", List.of());
  }
}
