package io.mbikit.core.internal.search;

import io.mbikit.api.SolverException;
import io.mbikit.api.Status;
import io.mbikit.api.spi.Outcome;
import io.mbikit.core.internal.agents.Answer;
import io.mbikit.core.internal.agents.PriceTask;
import io.mbikit.core.internal.agents.Task;
import io.mbikit.core.internal.agents.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What each agent would do with no coupling rows. The sum of their costs is a first bound. */
final class Wishes {
  private static final long NODES = 2_000;

  private final Run run;
  private final Update[] wishes;
  private final double[] bounds;

  Wishes(Run run) {
    this.run = run;
    wishes = new Update[run.parts.agents()];
    bounds = new double[wishes.length];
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

  /** Returns the most that an agent could gain. It may be infinite, or negative if infeasible. */
  double regret(int agent) {
    return run.board.cost(agent) - bounds[agent];
  }
}
