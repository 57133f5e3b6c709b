package io.mbikit.api.spi;

import io.mbikit.api.Check;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One solve by an engine, brought up to the contract of a workspace. General solvers measure rows
 * relative to their size and let an integer be off by 1e-6, which a big-M coefficient magnifies.
 * Here integers are whole, rows hold absolutely, and "optimal" and "unbounded" are tested.
 */
final class CheckedSolve {
  /** A point that misses by more is mended, which leaves a margin to {@link Check#TOLERANCE}. */
  private static final double CLEAN = 1e-7;

  /**
   * A relative miss that no tolerance explains. It is passed on as it is, for the guard to name.
   */
  private static final double WRONG = 1e-3;

  /** What mending an incumbent may take after the limits have ended the search. */
  private static final Duration GRACE = Duration.ofMillis(500);

  private static final int MAX_BRANCHINGS = 64;
  private static final double HUGE = 1e9;

  private final Engine engine;
  private final Limits limits;
  private int branchings;
  private long pivots;
  private long nodes;

  CheckedSolve(Engine engine, Limits limits) {
    this.engine = engine;
    this.limits = limits;
  }

  Answer run(ProgramState state, double @Nullable [] offered) {
    if (state.crossed()) {
      return Answer.of(Outcome.INFEASIBLE);
    }
    if (state.lower.length == 0) {
      double[] none = {};
      return state.violation(none) > CLEAN
          ? Answer.of(Outcome.INFEASIBLE)
          : Answer.of(Outcome.OPTIMAL).withPoint(none).withBound(state.objective(none));
    }
    double[] start = offered == null ? null : snap(state, offered);
    if (start != null && !(state.violation(start) <= Check.TOLERANCE)) {
      start = null;
    }
    Answer answer = search(state, start);
    if (start != null) {
      answer = noWorseThan(start, state, answer);
    }
    return answer.withWork(pivots, nodes);
  }

  private Answer search(ProgramState state, double @Nullable [] start) {
    Answer answer = call(state.snapshot(), start, limits);
    double[] raw = answer.point;
    boolean failed = answer.outcome == Outcome.UNBOUNDED || answer.outcome == Outcome.UNKNOWN;
    if (failed || (raw != null && runsAway(raw))) {
      Outcome proved = proveInfeasibleOrUnbounded(state);
      if (proved != Outcome.UNKNOWN) {
        return Answer.of(proved);
      }
      if (failed) {
        answer = answer.withOutcome(stopOr(Outcome.UNKNOWN));
      }
    }
    if (raw == null || isWrong(state, raw)) {
      return answer;
    }
    boolean optimal = answer.outcome == Outcome.OPTIMAL;
    if (optimal && answer.bound == Double.NEGATIVE_INFINITY) {
      answer = answer.withBound(state.objective(raw));
    }
    double[] x = mend(state, raw);
    if (state.program.integerCount() > 0 && (x == null || (optimal && !closes(state, x, answer)))) {
      x = better(state, x, solveWithIntegersFixed(state, raw));
    }
    answer = answer.withPoint(x);
    if (x == null && answer.outcome == Outcome.TARGET) {
      return answer.withOutcome(Outcome.UNKNOWN);
    }
    return !optimal || (x != null && closes(state, x, answer))
        ? answer
        : branch(state, raw, answer);
  }

  /** The optimum leant on an integer that is not quite whole, so that one is decided here. */
  private Answer branch(ProgramState state, double[] raw, Answer parent) {
    int leak = largestLeak(state, raw);
    if (leak < 0 || ++branchings > MAX_BRANCHINGS) {
      return parent.withOutcome(stopOr(Outcome.UNKNOWN));
    }
    double lower = state.lower[leak];
    double upper = state.upper[leak];
    double whole = Math.max(lower, Math.min(upper, Math.rint(raw[leak])));
    double[] best = parent.point;
    double bound = Double.POSITIVE_INFINITY;
    Outcome outcome = Outcome.OPTIMAL;
    for (double[] range : new double[][] {{whole, whole}, {lower, whole - 1}, {whole + 1, upper}}) {
      if (range[0] <= range[1]) {
        state.setBounds(leak, range[0], range[1]);
        Answer child = search(state, null);
        state.setBounds(leak, lower, upper);
        if (child.outcome != Outcome.INFEASIBLE) {
          best = better(state, best, child.point);
          bound = Math.min(bound, Math.max(parent.bound, child.bound));
          outcome = child.outcome == Outcome.OPTIMAL ? outcome : child.outcome;
        }
      }
    }
    return best == null && outcome == Outcome.OPTIMAL
        ? Answer.of(Outcome.INFEASIBLE)
        : Answer.of(outcome).withPoint(best).withBound(bound);
  }

  /** Returns the free integer whose distance from a whole number moves a row most, or -1. */
  private static int largestLeak(ProgramState state, double[] x) {
    Program program = state.program;
    int worst = -1;
    double largest = 0;
    for (int entry = 0; entry < program.entryCount(); entry++) {
      int i = program.column(entry);
      double leak = Math.abs(program.coefficient(entry) * (x[i] - Math.rint(x[i])));
      if (program.isInteger(i) && state.lower[i] < state.upper[i] && leak > largest) {
        worst = i;
        largest = leak;
      }
    }
    return worst;
  }

  /** Returns a feasible point next to the given one, or null. */
  private double @Nullable [] mend(ProgramState state, double[] raw) {
    double[] x = snap(state, raw);
    if (state.violation(x) > CLEAN) {
      double[] steps = call(HelperPrograms.nearestFeasible(state, x), null, helperLimits()).point;
      double[] moved = steps == null ? x : snap(state, HelperPrograms.afterSteps(x, steps));
      x = state.violation(moved) < state.violation(x) ? moved : x;
    }
    return state.violation(x) <= Check.TOLERANCE ? x : null;
  }

  private double @Nullable [] solveWithIntegersFixed(ProgramState state, double[] raw) {
    Program fixed = HelperPrograms.withIntegersFixed(state, snap(state, raw)).snapshot();
    double[] x = call(fixed, null, helperLimits()).point;
    return x == null || isWrong(state, x) ? null : mend(state, x);
  }

  private Outcome proveInfeasibleOrUnbounded(ProgramState state) {
    Answer any = call(state.copy(true, false).build(), null, helperLimits());
    if (any.outcome == Outcome.INFEASIBLE) {
      return Outcome.INFEASIBLE;
    }
    if (any.point == null || isWrong(state, any.point)) {
      return Outcome.UNKNOWN;
    }
    var rays = new ProgramState(HelperPrograms.steepestRay(state));
    double[] ray = call(rays.program, null, helperLimits()).point;
    boolean descends = ray != null && rays.violation(ray) <= 1e-9 && rays.objective(ray) < -1e-9;
    return descends ? Outcome.UNBOUNDED : Outcome.UNKNOWN;
  }

  /** Keeps a feasible start that beats the answer, and withdraws any claim that it disproves. */
  private Answer noWorseThan(double[] start, ProgramState state, Answer answer) {
    double value = state.objective(start);
    if (answer.outcome == Outcome.UNBOUNDED
        || (answer.point != null && !(state.objective(answer.point) > value))) {
      return answer;
    }
    if (answer.outcome == Outcome.INFEASIBLE || answer.bound - value > slop(state, value)) {
      return Answer.of(stopOr(Outcome.UNKNOWN)).withPoint(start);
    }
    return answer.withPoint(start);
  }

  private boolean closes(ProgramState state, double[] x, Answer answer) {
    double value = state.objective(x);
    double allowed = Math.max(limits.absoluteGap(), limits.gap() * Math.abs(value));
    return value - answer.bound <= allowed + slop(state, value);
  }

  /** Solvers that bound each square by tangents may miss each by their tolerance. */
  private static double slop(ProgramState state, double value) {
    double size = Math.max(Math.abs(value), Math.abs(value - state.program.constant()));
    return 1e-5 * (1 + size) + 2e-6 * state.program.quadraticCount();
  }

  private Answer call(Program program, double @Nullable [] start, Limits within) {
    if (within.cancelled() || within.secondsLeft() == 0) {
      return Answer.of(stopOr(Outcome.TIME_LIMIT));
    }
    Answer answer = engine.solve(program, start, within);
    pivots += answer.pivots;
    nodes += answer.nodes;
    return answer;
  }

  private Limits helperLimits() {
    boolean ending = limits.cancelled() || limits.secondsLeft() < GRACE.toMillis() / 1e3;
    return ending
        ? Limits.none().withTimeLimit(GRACE)
        : limits
            .withGap(0)
            .withAbsoluteGap(0)
            .withTarget(Double.NEGATIVE_INFINITY)
            .withNodes(Long.MAX_VALUE);
  }

  private Outcome stopOr(Outcome otherwise) {
    if (limits.cancelled()) {
      return Outcome.INTERRUPTED;
    }
    return limits.secondsLeft() == 0 ? Outcome.TIME_LIMIT : otherwise;
  }

  private static double @Nullable [] better(
      ProgramState state, double @Nullable [] a, double @Nullable [] b) {
    return a == null || (b != null && state.objective(b) < state.objective(a)) ? b : a;
  }

  /** Returns the point with its integers rounded and every value within its bounds. */
  private static double[] snap(ProgramState state, double[] raw) {
    double[] x = new double[state.lower.length];
    for (int i = 0; i < x.length; i++) {
      double value = state.program.isInteger(i) ? Math.rint(raw[i]) : raw[i];
      x[i] = Math.max(state.lower[i], Math.min(state.upper[i], value)) + 0.0;
    }
    return x;
  }

  private static boolean runsAway(double[] x) {
    for (double value : x) {
      if (Math.abs(value) > HUGE) {
        return true;
      }
    }
    return false;
  }

  private static boolean isWrong(ProgramState state, double[] x) {
    for (int i = 0; i < state.lower.length; i++) {
      double outside = Math.max(state.lower[i] - x[i], x[i] - state.upper[i]);
      double fraction = state.program.isInteger(i) ? Math.abs(x[i] - Math.rint(x[i])) : 0;
      if (!(outside <= WRONG * (1 + Math.abs(x[i]))) || fraction > WRONG) {
        return true;
      }
    }
    for (int row = 0; row < state.rowLower.length; row++) {
      if (state.excess(row, x) > WRONG * (1 + state.magnitude(row, x))) {
        return true;
      }
    }
    return false;
  }
}
