package io.mbikit.solver.builtin.internal.mip;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Monitor;
import io.mbikit.api.spi.Outcome;
import io.mbikit.solver.builtin.internal.ModelScaling;
import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SolveMethod;
import io.mbikit.solver.builtin.internal.SolveResult;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.WorkBudget;
import io.mbikit.solver.builtin.internal.presolve.ConnectedComponent;
import io.mbikit.solver.builtin.internal.presolve.Presolve;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves a model with integers: presolves it, splits it into components and shares the limits among
 * their searches. It keeps nothing from one solve to the next.
 */
public final class MipMethod implements SolveMethod {
  /** A search's turn lasts this many nodes, and one more for each so many that are open. */
  private static final int NODES_A_TURN = 8;

  private final SparseModel model;
  private final ModelScaling scaling;
  private final boolean share;
  private final WorkBudget budget;
  private final Presolve presolve;
  private final List<CutAndBranch> searches = new ArrayList<>();

  /** The objective of what presolve fixed. */
  private double offset;

  /** The objective and the bound that the monitor last heard of. */
  private double reportedObjective;

  private double reportedBound;

  public MipMethod(SparseModel model, ModelScaling scaling, boolean share, WorkBudget budget) {
    this.model = model;
    this.scaling = scaling;
    this.share = share;
    this.budget = budget;
    presolve = new Presolve(model);
  }

  @Override
  public Outcome solve(double @Nullable [] start, SolveResult result) {
    if (!presolve.run()) {
      return Outcome.INFEASIBLE;
    }
    try {
      offset = presolve.constant;
      for (ConnectedComponent component : ConnectedComponent.split(model, presolve, result.point)) {
        component.aggregate(NodeRelaxation::eliminatedRows);
        offset += component.constant;
        searches.add(new CutAndBranch(component, start, share, budget));
      }
      offset += model.quadraticPart(result.point);
      for (int j = 0; j < model.variables; j++) {
        offset += presolve.cost[j] * result.point[j];
      }
      reportedObjective = SparseModel.INFINITY;
      reportedBound = -SparseModel.INFINITY;
      Outcome outcome = run(result);
      return outcome == Outcome.UNBOUNDED ? confirmUnbounded(result) : collect(outcome, result);
    } finally {
      searches.clear();
    }
  }

  private Outcome run(SolveResult result) {
    Limits limits = budget.limits;
    // Every component gets its root, which for most of them is all that they need.
    for (CutAndBranch search : searches) {
      search.incumbent.allowance =
          scaling.toModelDifference(limits.absoluteGap()) / searches.size();
      Outcome end = advance(search);
      if (end != null) {
        return end;
      }
    }
    budget.nodes = Math.min(budget.nodes, 1);
    boolean monitored = limits.monitor() != Monitor.NONE;
    while (true) {
      if (monitored) {
        takeOffer(limits.monitor().offer());
      }
      CutAndBranch next = null;
      double widest = -1;
      double best = offset;
      double bound = offset;
      double finishedGap = 0;
      int open = 0;
      for (CutAndBranch search : searches) {
        double own = search.bound();
        best += search.incumbent.objective;
        bound += own;
        if (search.isFinished()) {
          finishedGap += search.incumbent.objective - own;
        } else {
          open++;
          if (search.incumbent.objective - own > widest) {
            widest = search.incumbent.objective - own;
            next = search;
          }
        }
      }
      if (monitored) {
        report(limits.monitor(), best, bound, result);
      }
      double allowed = allowedGap(limits, best, bound);
      double noise =
          Numerics.ABSOLUTE_GAP + Numerics.RELATIVE_GAP * Math.abs(best) + model.penaltyNoise();
      if (best < SparseModel.INFINITY && best - bound <= allowed + noise) {
        if (next == null || best - bound <= allowed) {
          return Outcome.OPTIMAL;
        }
      } else if (next == null) {
        return Outcome.UNKNOWN;
      }
      if (scaling.toProgram(best) <= limits.target()) {
        return Outcome.TARGET;
      }
      if (finishedGap < allowed) {
        next.incumbent.allowance = (allowed - finishedGap) / open;
      }
      double before = next.incumbent.objective;
      int turn = NODES_A_TURN + next.openNodes() / NODES_A_TURN;
      for (; turn > 0 && !next.isFinished() && next.incumbent.objective == before; turn--) {
        Outcome end = budget.nodes >= limits.nodes() ? Outcome.NODE_LIMIT : advance(next);
        if (end != null) {
          return end;
        }
      }
    }
  }

  private void takeOffer(double @Nullable [] point) {
    for (int k = 0; point != null && k < searches.size(); k++) {
      CutAndBranch search = searches.get(k);
      search.incumbent.receive(search.component.restrict(point));
    }
  }

  private void report(Monitor monitor, double best, double bound, SolveResult result) {
    if (best < reportedObjective) {
      reportedObjective = best;
      assemble(result.point);
      monitor.incumbent(result.point);
    }
    if (bound > reportedBound) {
      reportedBound = bound;
      monitor.bound(scaling.toProgram(bound));
    }
  }

  /** Returns a gap that stays within the limits wherever the optimum lies in the range. */
  private double allowedGap(Limits limits, double best, double bound) {
    double nearest = Math.max(0, Math.max(scaling.toProgram(bound), -scaling.toProgram(best)));
    return scaling.toModelDifference(
        Math.max(
            limits.absoluteGap(), nearest < SparseModel.INFINITY ? limits.gap() * nearest : 0));
  }

  /** Takes one step; null unless that ends the whole solve. */
  private @Nullable Outcome advance(CutAndBranch search) {
    if (budget.expired() || !search.step()) {
      return budget.reason();
    }
    if (search.isUnbounded()) {
      return Outcome.UNBOUNDED;
    }
    if (search.isFinished() && !search.incumbent.exists()) {
      return search.isDecided() ? Outcome.INFEASIBLE : Outcome.UNKNOWN;
    }
    return null;
  }

  /** Writes the components' incumbents into a point that holds the values which presolve fixed. */
  private void assemble(double[] point) {
    for (CutAndBranch search : searches) {
      search.component.expand(search.incumbent.point, point);
    }
    model.snap(point);
  }

  private Outcome collect(Outcome outcome, SolveResult result) {
    boolean complete = true;
    result.bound = offset;
    for (CutAndBranch search : searches) {
      complete &= search.incumbent.exists();
      result.bound += search.bound();
    }
    if (complete) {
      assemble(result.point);
      result.objective = model.checkedObjective(result.point);
    }
    result.bound = outcome == Outcome.INFEASIBLE ? -SparseModel.INFINITY : result.bound;
    boolean claimsPoint = outcome == Outcome.OPTIMAL || outcome == Outcome.TARGET;
    return claimsPoint && !result.hasPoint() ? Outcome.UNKNOWN : outcome;
  }

  /** With rational data, an unbounded relaxation means unbounded if any point exists. */
  private Outcome confirmUnbounded(SolveResult result) {
    Limits limits = budget.limits;
    budget.limits =
        limits
            .withTarget(-SparseModel.INFINITY)
            .withAbsoluteGap(SparseModel.INFINITY)
            .withMonitor(Monitor.NONE);
    Outcome outcome =
        new MipMethod(model.withoutObjective(), scaling, share, budget).solve(null, result);
    budget.limits = limits;
    result.clear();
    return outcome == Outcome.OPTIMAL ? Outcome.UNBOUNDED : outcome;
  }
}
