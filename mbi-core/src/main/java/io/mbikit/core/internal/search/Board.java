package io.mbikit.core.internal.search;

import io.mbikit.core.internal.agents.Block;
import io.mbikit.core.internal.agents.Decomposition;
import io.mbikit.core.internal.agents.Ledger;
import io.mbikit.core.internal.agents.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The caller's own record of the current point, of what it costs and of what it breaks. */
final class Board {
  private final Decomposition parts;
  private final Ledger ledger;
  private final double[] point;
  private final double[] costs;
  private final double[] localViolations;
  private final double[] breaches;
  private final BitSet brokenCouplings = new BitSet();
  private final BitSet brokenAgents = new BitSet();

  Board(Decomposition parts) {
    this.parts = parts;
    ledger = new Ledger(parts.blocks(), parts.wiring());
    point = new double[parts.problem().variables().size()];
    costs = new double[parts.agents()];
    localViolations = new double[parts.agents()];
    breaches = new double[parts.couplings()];
    for (int agent = 0; agent < parts.agents(); agent++) {
      assess(agent);
    }
    for (int coupling = 0; coupling < parts.couplings(); coupling++) {
      assessCoupling(coupling);
    }
  }

  /** Applies updates and returns those that undo them. */
  List<Update> apply(List<Update> updates) {
    var undo = new ArrayList<Update>(updates.size());
    for (Update update : updates) {
      int agent = update.agent();
      undo.add(new Update(agent, ledger.values(agent)));
      ledger.assign(agent, update.values(), (row, member, share) -> {});
      for (int place = 0; place < update.values().length; place++) {
        point[parts.variable(agent, place)] = update.values()[place];
      }
      assess(agent);
    }
    for (int coupling : ledger.settle()) {
      assessCoupling(coupling);
    }
    return undo;
  }

  /** Applies updates if the point stays feasible and gains more than the threshold. */
  boolean applyIfBetter(List<Update> updates, double threshold) {
    if (!(gain(updates) > threshold)) {
      return false;
    }
    List<Update> undo = apply(updates);
    if (!feasible()) {
      apply(undo);
      return false;
    }
    return true;
  }

  /** Returns by how much the updates would lower the cost. */
  double gain(List<Update> updates) {
    double gain = 0;
    for (Update update : updates) {
      gain += costs[update.agent()] - parts.block(update.agent()).cost(update.values());
    }
    return gain;
  }

  /** Returns the updates that lead from the current point to another. */
  List<Update> updatesTo(double[] target) {
    var updates = new ArrayList<Update>();
    for (int agent = 0; agent < parts.agents(); agent++) {
      double[] values = parts.slice(agent, target);
      if (!Arrays.equals(values, ledger.values(agent))) {
        updates.add(new Update(agent, values));
      }
    }
    return updates;
  }

  private void assess(int agent) {
    Block block = parts.block(agent);
    costs[agent] = block.cost(ledger.values(agent));
    localViolations[agent] = block.violation(ledger.values(agent));
    brokenAgents.set(agent, localViolations[agent] != 0);
  }

  private void assessCoupling(int coupling) {
    double breach =
        Block.breach(ledger.total(coupling), parts.lower(coupling), parts.upper(coupling));
    if ((breach == 0) != (breaches[coupling] == 0)) {
      brokenCouplings.flip(coupling);
    }
    breaches[coupling] = breach;
  }

  Ledger ledger() {
    return ledger;
  }

  /** Returns the live point, which the caller must leave as it found it. */
  double[] point() {
    return point;
  }

  double cost(int agent) {
    return costs[agent];
  }

  /** Returns the minimised objective, constant included. */
  double objective() {
    double sum = parts.problem().program().constant();
    for (double cost : costs) {
      sum += cost;
    }
    return sum;
  }

  double breach(int coupling) {
    return breaches[coupling];
  }

  /** Returns the total by which all rows are broken. */
  double violation() {
    return brokenCouplings.stream().mapToDouble(coupling -> breaches[coupling]).sum()
        + brokenAgents.stream().mapToDouble(agent -> localViolations[agent]).sum();
  }

  int[] brokenCouplings() {
    return brokenCouplings.stream().toArray();
  }

  int[] brokenAgents() {
    return brokenAgents.stream().toArray();
  }

  boolean localRowsHold() {
    return brokenAgents.isEmpty();
  }

  boolean couplingsHold() {
    return brokenCouplings.isEmpty();
  }

  boolean feasible() {
    return brokenCouplings.isEmpty() && brokenAgents.isEmpty();
  }
}
