package io.mbikit.core.internal.search;

import io.mbikit.api.Status;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.agents.Answer;
import io.mbikit.core.internal.agents.GroupTask.Easement;
import io.mbikit.core.internal.agents.Task;
import io.mbikit.core.internal.agents.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Mends broken coupling rows by distributed breakout. Agents and groups around broken rows minimise
 * their cost plus weighted breaches, and a row that stays broken grows heavier until it is mended
 * at another's expense. That moves a breach along until it reaches agents with room to spare.
 */
final class Repair {
  private static final long NODES = 200;
  private static final double GROWTH = 1.5;

  /** A row's first weight as a multiple of its price, so that cheap ways to mend it come first. */
  private static final double OVER_PRICE = 2;

  /** A move is dropped if those taken before it leave less than this part of its gain. */
  private static final double KEPT_GAIN = 0.3;

  private static final double WEIGHT_RANGE = 1e4;
  private static final int FRUITLESS_ROUNDS = 80;

  private final Run run;
  private final Neighbourhoods near;
  private final Breaches breaches;
  private final double[] weights;

  Repair(Run run, Neighbourhoods near) {
    this.run = run;
    this.near = near;
    breaches = new Breaches(run, near);
    weights = new double[run.parts.couplings()];
    Arrays.setAll(weights, coupling -> Math.abs(near.wishes().price(coupling)));
    double typical = Arrays.stream(weights).average().orElse(0);
    double least = typical == 0 ? near.weight() : near.weight() / WEIGHT_RANGE / 10;
    Arrays.setAll(weights, row -> Math.max(least, OVER_PRICE * Math.max(typical, weights[row])));
  }

  /** Works until the point is feasible or no progress is made for a while. */
  void mend() {
    run.jump(Arrays.stream(run.board.brokenAgents()).mapToObj(near.wishes()::of).toList());
    double least = Double.POSITIVE_INFINITY;
    int fruitless = 0;
    while (!run.board.couplingsHold() && fruitless < FRUITLESS_ROUNDS) {
      double violation = run.board.violation();
      fruitless = violation < 0.9 * least ? 0 : fruitless + 1;
      least = fruitless == 0 ? violation : least;
      if (fruitless % 32 == 12) {
        seekProof();
      }
      List<Group> groups = groups(fruitless);
      // Hard rows solve faster, so those that hold turn soft only once progress stalls.
      round(groups, fruitless % 4 >= 2, NODES * (1 + fruitless / 10));
    }
  }

  /** Agents alone are solved exactly and groups see further, so sizes take turns. */
  private List<Group> groups(int fruitless) {
    int largest = near.grower().largest();
    if (near.gates().any()) {
      // A gate usually holds a third agent in place, so here large groups come first.
      return fruitless % 8 == 7
          ? breaches.agentsAlone()
          : breaches.groups(Math.min(largest, 5 + 2 * (fruitless % 8)));
    }
    return fruitless % 2 == 0
        ? breaches.agentsAlone()
        : breaches.groups(Math.min(largest, 2 + run.random.nextInt(2 + fruitless / 3)));
  }

  private void round(List<Group> groups, boolean allSoft, long nodes) {
    var tasks = new ArrayList<Task>();
    List<int[]> rows = groups.stream().map(Group::couplings).toList();
    for (int n = 0; n < groups.size(); n++) {
      var easements = new ArrayList<Easement>();
      for (int row : rows.get(n)) {
        if (allSoft || run.board.breach(row) != 0) {
          easements.add(
              new Easement(row, run.parts.lower(row), run.parts.upper(row), weights[row]));
        }
      }
      tasks.add(groups.get(n).task(easements, true, nodes, 0));
    }
    List<Answer> answers = run.solve(tasks);
    double[] gains = new double[answers.size()];
    Arrays.setAll(gains, n -> gain(answers.get(n).updates(), rows.get(n)));
    var moved = new BitSet();
    var taken = new ArrayList<Update>();
    for (int n : JointMoves.byFallingGain(gains)) {
      List<Update> updates = answers.get(n).updates();
      if (gains[n] > 0
          && updates.stream().noneMatch(update -> moved.get(update.agent()))
          && gain(updates, rows.get(n)) > KEPT_GAIN * gains[n]) {
        run.board.apply(updates);
        taken.addAll(updates);
        updates.forEach(update -> moved.set(update.agent()));
      }
    }
    for (int row : run.board.brokenCouplings()) {
      weights[row] = Math.min(WEIGHT_RANGE * near.weight(), weights[row] * GROWTH);
    }
    run.endRound("repair", taken);
  }

  /** Returns by how much updates would lower the cost plus the weighted breaches of these rows. */
  private double gain(List<Update> updates, int[] rows) {
    double gain = run.board.gain(updates) + weighted(rows);
    List<Update> undo = run.board.apply(updates);
    gain = run.board.localRowsHold() ? gain - weighted(rows) : 0;
    run.board.apply(undo);
    return gain;
  }

  private double weighted(int[] rows) {
    double sum = 0;
    for (int row : rows) {
      sum += weights[row] * run.board.breach(row);
    }
    return sum;
  }

  /** A group that is infeasible however the others help proves the whole problem infeasible. */
  private void seekProof() {
    var tasks = new ArrayList<Task>();
    for (Group around : breaches.groups(near.grower().largest())) {
      // With every member wholly free, no local row holds a variable that is kept still.
      int[] members = around.members();
      Group group = Group.ofWholeAgents(run.parts, near.gates(), members);
      if (group.members().length == members.length) {
        List<Easement> easements =
            Easements.hopingFor(run, group.couplings(), v -> !group.frees(v), Program.HARD);
        tasks.add(group.task(easements, false, NODES, Double.MAX_VALUE));
      }
    }
    if (tasks.isEmpty()) {
      return;
    }
    if (run.solve(tasks).stream().anyMatch(answer -> answer.outcome() == Outcome.INFEASIBLE)
        && !run.incumbent.feasible()) {
      throw Halt.proving(Status.INFEASIBLE);
    }
    run.endRound("repair", List.of());
  }
}
