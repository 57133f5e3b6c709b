package io.mbikit.core.internal.decomposition;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import io.mbikit.core.agent.Penalty;
import io.mbikit.core.internal.decomposition.WorkspaceCache.Opened;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds one agent's best response to its neighbours' contributions. Each solve starts from a
 * workspace that has forgotten its past, so an agent that is placed again gives the same answers.
 */
public final class BestResponse implements AutoCloseable {
  /** A gain under LEAST_GAIN units of cost plus this fraction of the agent's cost is no gain. */
  private static final double GAIN_TOLERANCE = 1e-8;

  private static final double LEAST_GAIN = 1e-7;

  private final AgentModel model;
  private final SubproblemSolver solver;
  private @Nullable Opened hard;
  private @Nullable Opened soft;
  private double softWeight;

  public BestResponse(AgentModel model, SubproblemSolver solver) {
    this.model = model;
    this.solver = solver;
  }

  /** Takes the agent's present point, and the total of each of its links there. */
  public LocalSolution solve(AgentPoint present, double[] totals, Penalty penalty, Limits limits) {
    if (SubproblemSolver.expired(limits)) {
      return LocalSolution.none(Outcome.INTERRUPTED, present);
    }
    if (present.values().length == 0) {
      return new LocalSolution(Outcome.OPTIMAL, true, present, 0, Double.NEGATIVE_INFINITY, 0);
    }
    if (penalty.exact() || model.localRows() == 0) {
      if (hard == null) {
        hard =
            solver.acquire(
                model.agent(),
                model.sharedCosts().isEmpty() ? model.program() : program(Program.HARD));
      }
      LocalSolution response = solve(hard.workspace(), present, totals, penalty.weight(), limits);
      if (hard.workspace().hasPoint()
          || present.violation() == 0
          || SubproblemSolver.expired(limits)) {
        return response;
      }
    }
    return solve(softWorkspace(penalty.weight()), present, totals, penalty.weight(), limits);
  }

  private Workspace softWorkspace(double weight) {
    if (soft == null || softWeight != weight) {
      solver.release(model.agent(), soft);
      soft = null;
      soft = solver.acquire(model.agent(), program(weight));
      softWeight = weight;
    }
    return soft.workspace();
  }

  /** With s its own part of a total and r the others', a shared cost is w·s² + φ'(r)·s + φ(r). */
  private Program program(double localPenalty) {
    int rows = model.localRows() + model.firstSharedLink();
    Program.Builder built = Subprograms.copy(model, rows, localPenalty, false);
    for (int link = model.firstSharedLink(); link < model.links(); link++) {
      Subprograms.addSquare(
          built, model.program(), model.localRows() + link, model.rowCost(link).weight());
    }
    return built.build();
  }

  private LocalSolution solve(
      Workspace workspace, AgentPoint present, double[] totals, double weight, Limits limits) {
    Program program = model.program();
    setLinks(workspace, present, totals);
    setSharedSlopes(workspace, present, totals);
    workspace.forget();
    if (program.integerCount() > 0) {
      workspace.setStart(present.values());
    }
    Outcome outcome = solver.solve(workspace, limits);
    boolean unbounded = outcome == Outcome.UNBOUNDED;
    if (unbounded) {
      solver.solveWithoutCosts(workspace, program, limits);
      // With soft rows, a ray may only show that the weight is too small.
      outcome = hard != null && workspace.equals(hard.workspace()) ? outcome : Outcome.INFEASIBLE;
    }
    double[] values = workspace.hasPoint() ? SubproblemSolver.point(workspace, program) : null;
    AgentPoint found =
        values == null
            ? null
            : Arrays.equals(values, present.values()) ? present : model.evaluate(values);
    for (int i = 0; unbounded && i < program.variableCount(); i++) {
      workspace.setCost(i, program.cost(i));
    }
    if (found == null || !keepsLinks(present, totals, found)) {
      return LocalSolution.none(outcome, present);
    }
    double gain =
        present.cost() - found.cost() + weight * (present.violation() - found.violation());
    for (int link = model.firstSharedLink(); link < model.links(); link++) {
      double change = found.contributions()[link] - present.contributions()[link];
      gain -= change * model.rowCost(link).marginal(totals[link] + change / 2);
    }
    boolean gains =
        gain > LEAST_GAIN * solver.costUnit() + GAIN_TOLERANCE * Math.abs(present.cost());
    return new LocalSolution(
        outcome, true, gains ? found : present, gains ? gain : 0, Double.NEGATIVE_INFINITY, 0);
  }

  private void setLinks(Workspace workspace, AgentPoint present, double[] totals) {
    Program program = model.program();
    for (int link = 0; link < model.firstSharedLink(); link++) {
      int row = model.localRows() + link;
      double others = totals[link] - present.contributions()[link];
      double lower = program.rowLower(row);
      double upper = program.rowUpper(row);
      if (lower < upper) {
        lower = Subprograms.admit(lower, totals[link], -1);
        upper = Subprograms.admit(upper, totals[link], 1);
      }
      workspace.setRowBounds(row, lower - others, upper - others);
    }
  }

  private void setSharedSlopes(Workspace workspace, AgentPoint present, double[] totals) {
    if (model.sharedCosts().isEmpty()) {
      return;
    }
    Program program = model.program();
    double[] costs = new double[program.variableCount()];
    for (int link = model.firstSharedLink(); link < model.links(); link++) {
      int row = model.localRows() + link;
      double slope = model.rowCost(link).marginal(totals[link] - present.contributions()[link]);
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        costs[program.column(entry)] += slope * program.coefficient(entry);
      }
    }
    for (int i = 0; i < costs.length; i++) {
      workspace.setCost(i, program.cost(i) + costs[i]);
    }
  }

  private boolean keepsLinks(AgentPoint present, double[] totals, AgentPoint found) {
    Program program = model.program();
    for (int link = 0; link < model.links(); link++) {
      int row = model.localRows() + link;
      double total = totals[link] - present.contributions()[link] + found.contributions()[link];
      if (AgentModel.violation(total, program.rowLower(row), program.rowUpper(row)) != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() {
    solver.release(model.agent(), hard);
    solver.release(model.agent(), soft);
    hard = null;
    soft = null;
  }
}
