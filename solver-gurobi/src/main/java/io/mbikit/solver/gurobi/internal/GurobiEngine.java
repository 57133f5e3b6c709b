package io.mbikit.solver.gurobi.internal;

import io.mbikit.api.spi.Answer;
import io.mbikit.api.spi.Engine;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import io.mbikit.api.spi.Workspaces;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Keeps one Gurobi model for a workspace, and changes it in place while its shape stays. */
public final class GurobiEngine implements Engine {
  private static final double INFINITY = 1e100;

  private final Gurobi gurobi;
  private final Map<String, String> options;
  private Translation loaded;
  private Gurobi.Model model;

  private GurobiEngine(Gurobi gurobi, Program program, Map<String, String> options) {
    this.gurobi = gurobi;
    this.options = Map.copyOf(options);
    loaded = new Translation(program);
    model = gurobi.load(loaded, this.options);
  }

  public static Workspace open(Gurobi gurobi, Program program, Map<String, String> options) {
    return Workspaces.rebuilding(program, new GurobiEngine(gurobi, program, options));
  }

  @Override
  public Answer solve(Program program, double @Nullable [] start, Limits limits) {
    var translation = new Translation(program);
    if (!translation.hasShapeOf(loaded)) {
      Gurobi.Model old = model;
      model = gurobi.load(translation, options);
      loaded = translation;
      old.dispose();
    }
    boolean integer = program.integerCount() > 0;
    Gurobi.Run run =
        model.optimize(
            translation, integer ? start : null, parameters(integer, options, limits), limits);
    Outcome outcome = outcome(run.status);
    Answer answer = Answer.of(outcome).withWork((long) run.iterations, (long) run.nodes);
    if (integer) {
      answer = answer.withPoint(run.x);
      return Math.abs(run.objBound) < INFINITY ? answer.withBound(run.objBound) : answer;
    }
    // A continuous solve that was cut short leaves an iterate, which need not be feasible.
    return outcome == Outcome.OPTIMAL
        ? answer.withPoint(run.x).withDuals(run.pi == null ? null : translation.rowDuals(run.pi))
        : answer;
  }

  @Override
  public void forget() {
    model.reset();
  }

  @Override
  public void close() {
    model.dispose();
  }

  /**
   * Returns the parameters of one solve: ours, then the options, then the limits that are given. A
   * model remembers its parameters, so each that a limit may set is always there.
   */
  static Map<String, String> parameters(
      boolean integer, Map<String, String> options, Limits limits) {
    var all = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
    all.put("Method", integer ? "-1" : "1"); // The dual simplex restarts from the last basis.
    all.put("Threads", Integer.toString(limits.threads()));
    all.putAll(options);
    limit(all, "TimeLimit", INFINITY, limits.secondsLeft(), Double.isFinite(limits.secondsLeft()));
    limit(
        all,
        "NodeLimit",
        INFINITY,
        (double) Math.max(1, limits.nodes()),
        limits.nodes() < Long.MAX_VALUE);
    limit(all, "MIPGap", 0, limits.gap(), limits.gap() > 0);
    limit(all, "MIPGapAbs", 1e-10, limits.absoluteGap(), limits.absoluteGap() > 0);
    limit(all, "BestObjStop", -INFINITY, limits.target(), limits.target() > -INFINITY);
    return all;
  }

  private static void limit(
      Map<String, String> all, String name, double none, double value, boolean given) {
    if (given) {
      all.put(name, Double.toString(Math.min(value, INFINITY)));
    } else {
      all.putIfAbsent(name, Double.toString(none));
    }
  }

  static Outcome outcome(int status) {
    return switch (status) {
      case 2 -> Outcome.OPTIMAL;
      case 3 -> Outcome.INFEASIBLE;
      case 4, 5 -> Outcome.UNBOUNDED; // Neither INF_OR_UNBD nor UNBOUNDED says that it is feasible.
      case 8 -> Outcome.NODE_LIMIT;
      case 9 -> Outcome.TIME_LIMIT;
      case 11 -> Outcome.INTERRUPTED;
      case 15 -> Outcome.TARGET;
      // Loaded, cutoff, numeric, suboptimal, in progress, and the limits that only options set.
      default -> Outcome.UNKNOWN;
    };
  }
}
