package io.mbikit.core.internal.search;

import io.mbikit.api.Check;
import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.api.SolverException;
import io.mbikit.api.Status;
import io.mbikit.api.Stop;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Solver;
import io.mbikit.api.spi.Workspace;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Hands a whole problem to one back end, and believes only what can be checked. */
public final class CentralSolve {
  /** The relative gap that counts as optimal. */
  static final double OPTIMAL_GAP = 1e-6;

  private static final double OPTIMAL_ABSOLUTE_GAP = 1e-9;

  private final Problem problem;
  private final Program program;
  private final Settings settings;
  private final Result.Builder result;
  private final Solver solver;
  private double @Nullable [] best;

  private CentralSolve(Problem problem, Settings settings) {
    this.result = Result.builder(problem);
    this.problem = problem;
    this.program = problem.program();
    this.settings = settings;
    this.solver = settings.solvers.forWhole(program);
  }

  public static Result solve(Problem problem, Settings settings, OptionalDouble target) {
    Limits limits =
        settings
            .startLimits()
            .withThreads(settings.threads)
            .withAbsoluteGap(OPTIMAL_ABSOLUTE_GAP)
            .withGap(settings.gap == null ? OPTIMAL_GAP : settings.gap);
    if (target.isPresent()) {
      limits = limits.withTarget(problem.sense().orient(target.getAsDouble()));
    }
    Result result = new CentralSolve(problem, settings).run(limits);
    if (settings.listener != null) {
      OptionalDouble objective =
          result.feasible() ? OptionalDouble.of(result.objective()) : OptionalDouble.empty();
      settings.listener.accept(
          new Snapshot(
              1, "central", result.time(), objective, result.bound(), List.of(), result::point));
    }
    return result;
  }

  private Result run(Limits limits) {
    try (Workspace workspace = settings.solvers.open(solver, program)) {
      if (settings.start != null) {
        double[] start = Points.validated(problem, settings.start, "start");
        workspace.setStart(start);
        best = problem.check(start).feasible() ? start : null;
      }
      Outcome outcome = workspace.solve(limits);
      if (workspace.hasPoint()) {
        keepChecked(workspace);
      }
      result.solver(solver.name()).rounds(1).count("solves", 1);
      result.count("pivots", workspace.pivots()).count("nodes", workspace.nodes());
      return conclude(outcome, workspace.bound());
    }
  }

  private void keepChecked(Workspace workspace) {
    double[] raw = new double[program.variableCount()];
    workspace.point(raw);
    double[] point = Points.snapped(problem, raw);
    if (!problem.check(point).feasible()) {
      Check check = problem.check(raw);
      if (!check.feasible()) {
        throw wrong("returned a point at which the " + check.violations().get(0));
      }
      point = raw;
    }
    if (best == null || program.objective(point) < program.objective(best)) {
      best = point;
    }
  }

  private Result conclude(Outcome outcome, double bound) {
    if (outcome == Outcome.INFEASIBLE) {
      if (best != null) {
        throw wrong("called the problem infeasible although a point meets every row");
      }
      return result.build(Status.INFEASIBLE, Stop.CONVERGED);
    }
    if (outcome == Outcome.UNBOUNDED) {
      return result.build(Status.UNBOUNDED, Stop.CONVERGED);
    }
    Stop stop =
        switch (outcome) {
          case TIME_LIMIT -> Stop.TIME_LIMIT;
          case INTERRUPTED -> Stop.INTERRUPTED;
          case NODE_LIMIT -> Stop.ROUND_LIMIT;
          case TARGET -> Stop.GAP;
          default -> Stop.CONVERGED;
        };
    if (best == null) {
      if (stop == Stop.CONVERGED) {
        throw wrong("gave up with neither a point nor a proof that there is none");
      }
      return result.bound(problem.sense().orient(bound)).build(Status.NO_FEASIBLE_POINT, stop);
    }
    double objective = program.objective(best);
    double scale = Math.max(1, Math.abs(objective));
    if (bound > objective + 1e-4 * scale) {
      throw wrong("claimed a bound of " + bound + " that a point at " + objective + " beats");
    }
    result.point(best).bound(problem.sense().orient(Math.min(bound, objective)));
    if (outcome != Outcome.OPTIMAL) {
      return result.build(Status.FEASIBLE, stop);
    }
    boolean exact = settings.gap == null || settings.gap <= OPTIMAL_GAP;
    return exact || objective - bound <= OPTIMAL_GAP * Math.abs(objective) + OPTIMAL_ABSOLUTE_GAP
        ? result.build(Status.OPTIMAL, Stop.CONVERGED)
        : result.build(Status.FEASIBLE, Stop.GAP);
  }

  private SolverException wrong(String fault) {
    return new SolverException(
        "Solver '"
            + solver.name()
            + "' "
            + fault
            + ". Choose another solver or rescale the model.");
  }
}
