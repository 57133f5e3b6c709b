package io.mbikit.core.internal.run;

import io.mbikit.api.Accuracy;
import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.api.Status;
import io.mbikit.api.Stop;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.central.CentralAnswer;
import io.mbikit.core.internal.central.Portfolio;
import io.mbikit.core.internal.decomposition.ObjectiveScale;
import io.mbikit.core.internal.decomposition.ScaledRows;
import io.mbikit.core.internal.execution.Standing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Hands a whole problem to the back ends, and believes only what can be checked. */
public final class CentralSolve {
  /** The part of the allowed gap that a back end is asked for, which leaves room for rounding. */
  private static final double MARGIN = 0.5;

  /** A bound that has risen is reported at most this often. */
  private static final long REPORT_NANOS = 100_000_000;

  private final Problem problem;
  private final RunOptions options;
  private final Result.Builder result;
  private final RoundLog log;
  private final ObjectiveScale scale;

  /** The program that back ends get, whose constant need not be the problem's. */
  private final Program program;

  private double reportedCost = Double.POSITIVE_INFINITY;
  private double reportedBound = Double.NEGATIVE_INFINITY;
  private long reportedNanos = System.nanoTime();

  private CentralSolve(Problem problem, RunOptions options) {
    result = Result.builder(problem);
    this.problem = problem;
    this.options = options;
    log = new RoundLog(problem, options);
    scale = new ObjectiveScale(problem.program());
    program = ScaledRows.of(problem.program(), constant());
  }

  public static Result solve(Problem problem, RunOptions options, OptionalDouble target) {
    Limits limits = options.startLimits().withThreads(options.threads);
    return new CentralSolve(problem, options).run(limits, target);
  }

  private boolean exact() {
    return options.gap == null || options.gap <= Accuracy.OPTIMAL_GAP;
  }

  /**
   * A back end's gap is relative to its objective. So for an exact solve it gets only as much of
   * the constant as completes the squares.
   */
  private double constant() {
    double constant = problem.program().constant();
    if (!exact() || constant == 0) {
      return constant;
    }
    return Math.max(0, Math.min(constant, -scale.floor()));
  }

  private Result run(Limits given, OptionalDouble target) {
    double wanted = options.gap == null ? Accuracy.OPTIMAL_GAP : options.gap;
    Limits limits = given.withGap(exact() ? MARGIN * wanted : wanted);
    if (target.isPresent()) {
      double cost = problem.sense().orient(target.getAsDouble()) - problem.program().constant();
      limits = limits.withTarget(cost + program.constant());
    }
    double[] start =
        options.start == null ? null : GivenPoints.validated(problem, options.start, "start");
    CentralAnswer answer = solve(limits, start);
    double[] point = answer.point();
    if (exact() && answer.outcome() == Outcome.OPTIMAL && point != null && !optimal(answer)) {
      // Only now is the size of the optimum known.
      double cost = cost(point);
      double size = Math.min(scale.magnitude(cost), Math.abs(log.objective(cost)));
      if (size < Math.abs(cost + program.constant())) {
        answer = solve(limits.withGap(0).withAbsoluteGap(MARGIN * wanted * size), point);
      }
    }
    return conclude(answer, given, start);
  }

  private CentralAnswer solve(Limits limits, double @Nullable [] start) {
    CentralAnswer answer = Portfolio.solve(program, options.solvers, limits, start, this::observe);
    result.solver(answer.solver()).count("solves", 1);
    result.count("pivots", answer.pivots()).count("nodes", answer.nodes());
    return answer;
  }

  private void observe(double @Nullable [] point, double bound) {
    if (cost(point) < reportedCost || System.nanoTime() - reportedNanos > REPORT_NANOS) {
      report(point, bound);
    }
  }

  private void report(double @Nullable [] point, double bound) {
    reportedCost = cost(point);
    reportedBound = Math.min(reportedCost, Math.max(reportedBound, bound - program.constant()));
    reportedNanos = System.nanoTime();
    double violation = point == null ? Double.NaN : 0;
    log.record(
        "central",
        new Standing(reportedCost, violation, violation, violation),
        reportedCost,
        reportedBound,
        new BitSet(),
        () -> Optional.ofNullable(point).map(double[]::clone));
  }

  private double cost(double @Nullable [] point) {
    return point == null ? Double.POSITIVE_INFINITY : program.objective(point) - program.constant();
  }

  private boolean optimal(CentralAnswer answer) {
    return log.proves(cost(answer.point()), answer.bound() - program.constant(), scale);
  }

  private Result conclude(CentralAnswer answer, Limits limits, double @Nullable [] start) {
    Outcome outcome = answer.outcome();
    boolean noOptimum = outcome == Outcome.INFEASIBLE || outcome == Outcome.UNBOUNDED;
    double[] point = answer.point();
    log.endRound();
    report(point, noOptimum ? Double.NaN : answer.bound());
    log.addTo(result);
    if (outcome == Outcome.INFEASIBLE) {
      point = NearestPoint.byOneSolve(problem, start, options, limits).point();
    }
    if (point != null) {
      result.point(point);
    }
    if (noOptimum) {
      boolean infeasible = outcome == Outcome.INFEASIBLE;
      return result.build(infeasible ? Status.INFEASIBLE : Status.UNBOUNDED, Stop.CONVERGED);
    }
    result.bound(log.objective(Math.min(cost(point), answer.bound() - program.constant())));
    addPrices(answer.duals());
    if (point != null && optimal(answer)) {
      return result.build(Status.OPTIMAL, answer.stop());
    }
    return result.build(
        Status.FEASIBLE, outcome == Outcome.OPTIMAL && !exact() ? Stop.GAP : answer.stop());
  }

  private void addPrices(double @Nullable [] duals) {
    if (duals != null) {
      double[] prices = new double[duals.length];
      Arrays.setAll(
          prices,
          row -> problem.sense().orient(duals[row] * Accuracy.rowScale(problem.program(), row)));
      result.prices(prices);
    }
  }
}
