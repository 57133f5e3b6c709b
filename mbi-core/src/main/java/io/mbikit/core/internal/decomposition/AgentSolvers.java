package io.mbikit.core.internal.decomposition;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.core.agent.Lagrangian;
import io.mbikit.core.agent.Penalty;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One agent's two kinds of solve, with their time, and its last best response while that holds. */
public final class AgentSolvers implements AutoCloseable {
  private final AgentModel model;
  private final SubproblemSolver solver;
  private final BestResponse responses;
  private final LagrangianSubproblem lagrangians;
  private @Nullable AgentPoint lastFound;

  // The last best response, and what it answered.
  private @Nullable LocalSolution response;
  private @Nullable Penalty penalty;
  private double[] values = {};
  private double @Nullable [] totals;

  /** Whether the values or the totals may since have changed. */
  private boolean doubtful;

  public AgentSolvers(AgentModel model, SubproblemSolver solver) {
    this.model = model;
    this.solver = solver;
    responses = new BestResponse(model, solver);
    lagrangians = new LagrangianSubproblem(model, solver);
  }

  public LocalSolution bestResponse(
      AgentPoint present, Supplier<double[]> heard, Penalty asked, Limits limits) {
    boolean samePenalty =
        penalty != null && asked.weight() == penalty.weight() && asked.exact() == penalty.exact();
    if (response != null && samePenalty && !doubtful) {
      totals = totals == null ? heard.get() : totals;
      return response;
    }
    double[] now = heard.get();
    if (response == null
        || !samePenalty
        || !(Arrays.equals(now, totals) || noRowHasEased(response, now))
        || !Arrays.equals(present.values(), values)) {
      long start = System.nanoTime();
      response = responses.solve(present, now, asked, limits);
      solver.usage().spent(model.agent(), System.nanoTime() - start);
      penalty = asked;
      values = present.values();
      totals = now;
    }
    doubtful = false;
    return response;
  }

  /** An agent that had nothing to gain has nothing with less room in its rows either. */
  private boolean noRowHasEased(LocalSolution last, double[] now) {
    double[] before = totals;
    if (before == null || last.gain() > 0 || !last.found() || last.outcome() != Outcome.OPTIMAL) {
      return false;
    }
    Program program = model.program();
    for (int link = 0; link < now.length; link++) {
      if (now[link] != before[link]) {
        int row = model.localRows() + link;
        double eased = now[link] < before[link] ? program.rowUpper(row) : program.rowLower(row);
        if (Double.isFinite(eased)
            || link >= model.firstSharedLink()
            || AgentModel.violation(now[link], program.rowLower(row), program.rowUpper(row)) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  public LocalSolution solve(Lagrangian lagrangian, AgentPoint present, Limits limits) {
    long start = System.nanoTime();
    LocalSolution solution = lagrangians.solve(lagrangian, present, limits);
    solver.usage().spent(model.agent(), System.nanoTime() - start);
    lastFound = solution.point();
    return solution;
  }

  /** Returns a recent solve's point if it has these values, which saves evaluating them again. */
  public @Nullable AgentPoint evaluated(double[] wanted) {
    if (response != null && Arrays.equals(wanted, response.point().values())) {
      return response.point();
    }
    return lastFound != null && Arrays.equals(wanted, lastFound.values()) ? lastFound : null;
  }

  /** An agent that moves to its best response is at its best response, with nothing to gain. */
  public void moved(AgentPoint point) {
    if (response != null && !doubtful && point.values() == response.point().values()) {
      response = new LocalSolution(response.outcome(), true, point, 0, response.bound(), 0);
      values = point.values();
      totals = null;
    } else {
      doubtful = true;
    }
  }

  public void neighbourChanged() {
    doubtful = true;
  }

  @Override
  public void close() {
    responses.close();
    lagrangians.close();
  }
}
