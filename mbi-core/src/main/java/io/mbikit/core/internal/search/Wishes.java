package io.mbikit.core.internal.search;

import io.mbikit.api.SolverException;
import io.mbikit.api.Status;
import io.mbikit.api.spi.Outcome;
import io.mbikit.core.internal.agents.Answer;
import io.mbikit.core.internal.agents.Block;
import io.mbikit.core.internal.agents.Ledger;
import io.mbikit.core.internal.agents.PriceTask;
import io.mbikit.core.internal.agents.Task;
import io.mbikit.core.internal.agents.Update;
import io.mbikit.core.internal.agents.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each agent would do with no coupling rows, or with prices in their place. Together the
 * wishes give a bound.
 */
final class Wishes {
  private static final long NODES = 2_000;

  private final Run run;
  private final Update[] wishes;
  private final double[] bounds;
  private double[] prices;

  Wishes(Run run) {
    this.run = run;
    wishes = new Update[run.parts.agents()];
    bounds = new double[wishes.length];
    prices = new double[run.parts.couplings()];
    List<Integer> open = ask(IntStream.range(0, wishes.length).boxed().toList(), NODES);
    if (!open.isEmpty()) {
      open = ask(open, Long.MAX_VALUE);
    }
    if (!open.isEmpty()) {
      throw new SolverException(
          "The solver found neither a point that meets the local rows of agent '%s' nor a proof that there is none. Choose another solver or rescale the model."
              .formatted(run.problem.agentName(open.get(0))));
    }
  }

  /** Runs one round, and returns the agents for which it found no point. */
  private List<Integer> ask(List<Integer> agents, long nodes) {
    var tasks = new ArrayList<Task>();
    for (int agent : agents) {
      int links = run.parts.block(agent).links();
      // An agent with no neighbours is finished with this solve.
      tasks.add(new PriceTask(agent, new double[links], links == 0 ? Long.MAX_VALUE : nodes));
    }
    List<Answer> answers = run.solve(tasks);
    var open = new ArrayList<Integer>();
    for (int n = 0; n < answers.size(); n++) {
      Answer answer = answers.get(n);
      int agent = agents.get(n);
      if (answer.outcome() == Outcome.INFEASIBLE) {
        throw Halt.proving(Status.INFEASIBLE);
      }
      bounds[agent] = answer.bound();
      if (answer.hasPoint()) {
        wishes[agent] = answer.updates().get(0);
      } else {
        open.add(agent);
      }
    }
    if (open.isEmpty()) {
      double sum = run.problem.program().constant();
      for (double bound : bounds) {
        sum += bound;
      }
      run.raiseBound(sum);
    }
    run.endRound("wish", List.of());
    return open;
  }

  Update of(int agent) {
    return wishes[agent];
  }

  List<Update> all() {
    return List.of(wishes);
  }

  /** Makes each wish the agent's answer to prices on the coupling rows, if all have one. */
  void reprice(double[] newPrices, List<Answer> answers) {
    if (answers.stream().allMatch(a -> a.hasPoint() && Double.isFinite(a.bound()))) {
      prices = newPrices;
      for (int agent = 0; agent < wishes.length; agent++) {
        wishes[agent] = answers.get(agent).updates().get(0);
        bounds[agent] = answers.get(agent).bound();
      }
    }
  }

  double price(int coupling) {
    return prices[coupling];
  }

  /**
   * Returns an agent's part of the gap to the bound at the present prices: what it would gain by
   * its wish, and its share of what is paid for slack in its rows. It may be infinite.
   */
  double regret(int agent) {
    Block block = run.parts.block(agent);
    Ledger ledger = run.board.ledger();
    Wiring wiring = run.parts.wiring();
    double regret = run.board.cost(agent) - bounds[agent];
    for (int link = 0; link < block.links(); link++) {
      int row = block.coupling(link);
      if (prices[row] != 0) {
        double side = prices[row] > 0 ? run.parts.upper(row) : run.parts.lower(row);
        double slack = (side - ledger.total(row)) / (wiring.endSlot(row) - wiring.firstSlot(row));
        regret += prices[row] * (block.share(link, ledger.values(agent)) + slack);
      }
    }
    return regret;
  }
}
