package io.mbikit.core.internal.search;

import io.mbikit.api.Status;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.agents.Answer;
import io.mbikit.core.internal.agents.GroupTask.Easement;
import io.mbikit.core.internal.agents.Task;
import io.mbikit.core.internal.agents.Update;
import io.mbikit.core.internal.agents.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Mends broken coupling rows by distributed breakout. Groups around broken rows minimise their cost
 * plus weighted breaches, and a row that stays broken grows heavier until it is mended at another's
 * expense. That moves a breach along until it reaches agents with room to spare.
 */
final class Repair {
  private static final long NODES = 200;
  private static final double GROWTH = T.d("growth", 1.5);
  private static final double OVER_PRICE = T.d("over", 3);
  private static final double HEAVIEST = 1e4;
  private static final int FRUITLESS_ROUNDS = 60;

  private final Run run;
  private final Neighbourhoods near;
  private final double[] weights;

  Repair(Run run, Neighbourhoods near) {
    this.run = run;
    this.near = near;
    weights = new double[run.parts.couplings()];
    double typical = 0;
    for (int coupling = 0; coupling < weights.length; coupling++) {
      typical += Math.abs(near.wishes().price(coupling)) / weights.length;
    }
    for (int coupling = 0; coupling < weights.length; coupling++) {
      double price = Math.max(typical, Math.abs(near.wishes().price(coupling)));
      weights[coupling] =
          typical == 0 ? near.weight() : Math.max(OVER_PRICE * price, 1e-5 * near.weight());
    }
  }

  /** Works until the point is feasible or no progress is made for a while. */
  void mend() {
    run.jump(Arrays.stream(run.board.brokenAgents()).mapToObj(near.wishes()::of).toList());
    double least = Double.POSITIVE_INFINITY;
    int fruitless = 0;
    while (!run.board.couplingsHold() && fruitless < FRUITLESS_ROUNDS) {
      double violation = run.board.violation();
      fruitless = violation < 0.99 * least ? 0 : fruitless + 1;
      least = fruitless == 0 ? violation : least;
      if (fruitless % 20 == 5) {
        seekProof();
      }
      // Small groups are solved exactly and large ones see further, so sizes vary.
      int size = fruitless == 0 ? (int) T.d("rsize", 3) : 1 + run.random.nextInt(3 + fruitless / 2);
      round(Math.min(near.grower().largest(), size), fruitless);
    }
  }

  private void round(int size, int fruitless) {
    List<Group> groups = groupsAroundBreaches(size);
    var tasks = new ArrayList<Task>();
    for (Group group : groups) {
      var easements = new ArrayList<Easement>();
      for (int coupling : group.couplings()) {
        // Hard rows solve faster, so those that hold turn soft only once progress stalls.
        if (fruitless % 2 == 1 || run.board.breach(coupling) != 0) {
          double penalty = weights[coupling];
          easements.add(
              new Easement(
                  coupling, run.parts.lower(coupling), run.parts.upper(coupling), penalty));
        }
      }
      tasks.add(group.task(easements, true, NODES * (1 + fruitless / 10), 0));
    }
    List<Answer> answers = run.solve(tasks);
    var updates = new ArrayList<Update>();
    answers.forEach(answer -> updates.addAll(answer.updates()));
    run.board.apply(updates);
    for (Group group : groups) {
      for (int coupling : group.couplings()) {
        if (run.board.breach(coupling) != 0) {
          weights[coupling] = Math.min(HEAVIEST * near.weight(), weights[coupling] * GROWTH);
        }
      }
    }
    run.endRound("repair", updates);
  }

  /** A group that is infeasible however the others help proves the whole problem infeasible. */
  private void seekProof() {
    var tasks = new ArrayList<Task>();
    for (Group around : groupsAroundBreaches(near.grower().largest())) {
      // With every gate's owner in the core, no local row holds a variable that is held still.
      int[] members = around.members();
      var group = new Group(run.parts, near.gates(), members);
      for (int agent : members) {
        run.problem.variablesOf(agent).forEach(variable -> group.free(variable.index()));
      }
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

  private List<Group> groupsAroundBreaches(int size) {
    int[] broken = run.board.brokenCouplings();
    var claims = new Claims(run.parts);
    var groups = new ArrayList<Group>();
    int refusals = 0;
    for (int n : Shuffle.indices(broken.length, run.random)) {
      int[] seeds = seeds(broken[n], size);
      if (Arrays.stream(seeds).allMatch(claims::isFree) && refusals <= 2 * groups.size()) {
        Group group = near.grower().grow(seeds, size, claims::isFree);
        freeGatesOf(broken[n], group);
        if (claims.claim(group.members(), group.couplings())) {
          groups.add(group);
        } else {
          refusals++;
        }
      }
    }
    return groups;
  }

  /** Returns the members of a row, or a random few of them. */
  private int[] seeds(int coupling, int most) {
    Wiring wiring = run.parts.wiring();
    int first = wiring.firstSlot(coupling);
    return Arrays.stream(Shuffle.indices(wiring.endSlot(coupling) - first, run.random))
        .limit(most)
        .map(n -> wiring.member(first + n))
        .toArray();
  }

  private void freeGatesOf(int coupling, Group group) {
    Program program = run.problem.program();
    int row = run.parts.problemRow(coupling);
    if (program.rowEnd(row) - program.rowStart(row) > Gates.LONGEST_GATED_ROW) {
      return;
    }
    for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
      if (near.gates().isGate(program.column(entry))) {
        group.free(program.column(entry));
      }
    }
  }
}
