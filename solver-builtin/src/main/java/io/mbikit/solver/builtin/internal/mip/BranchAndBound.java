package io.mbikit.solver.builtin.internal.mip;

import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.WorkBudget;
import io.mbikit.solver.builtin.internal.qp.QpSolver;
import io.mbikit.solver.builtin.internal.qp.QpStatus;
import io.mbikit.solver.builtin.internal.qp.WarmStart;
import org.jspecify.annotations.Nullable;

/** Branch and bound on one model, a node at a time: it dives, then takes the best open node. */
final class BranchAndBound {
  private static final int MOST_BLIND_BRANCHES = 200;

  /** A range wider than this is not halved blindly. */
  private static final double WIDEST_BLIND_RANGE = 1e6;

  private static final int MOST_DEPTH = 10_000;

  /** A search that branches this often looks for parallel columns. */
  private static final int BRANCHES_BEFORE_ORDERING = 4;

  /** The least fraction that an inexact point is branched on. */
  private static final double CLEAR_FRACTION = 0.01;

  final NodeRelaxation relaxation;
  boolean unbounded;

  /** The least bound among nodes that rounding errors left undecided. */
  double undecided = SparseModel.INFINITY;

  /** The relaxation's value at the root, once that is solved. */
  double rootValue = -SparseModel.INFINITY;

  /** The relaxation's point there. */
  final double[] rootPoint;

  /** How many of the branchings were on a fractional variable rather than on an indicator. */
  int fractionalBranches;

  private final SparseModel model;
  private final QpSolver qp;
  private final MipIncumbent incumbent;
  private final WorkBudget budget;
  private final NodeDomain domain;
  private final NodeQueue tree;
  private final IndicatorCompletion completion;
  private final PseudocostBranching branching;
  private final double[] point;
  private double closedBound = SparseModel.INFINITY;
  private double @Nullable [] hint;
  private int blindBranches;

  /**
   * Prepares a search.
   *
   * @param hint a point whose integers are worth trying, even if it is infeasible as it stands
   */
  BranchAndBound(
      NodeRelaxation relaxation,
      MipIncumbent incumbent,
      double @Nullable [] hint,
      WorkBudget budget) {
    this.relaxation = relaxation;
    model = relaxation.model;
    qp = relaxation.qp;
    this.incumbent = incumbent;
    this.hint = hint;
    this.budget = budget;
    domain = new NodeDomain(model, relaxation.indicators.variables.length > 0);
    tree = new NodeQueue(domain);
    completion = new IndicatorCompletion(model, relaxation.indicators, relaxation);
    branching = new PseudocostBranching(relaxation);
    point = new double[model.variables];
    rootPoint = new double[model.variables];
  }

  int openNodes() {
    return tree.size();
  }

  double bound() {
    double least = incumbent.roundUp(Math.min(closedBound, tree.leastBound()));
    return Math.min(least, Math.min(incumbent.objective, undecided));
  }

  private void close(double bound) {
    closedBound = bound < closedBound ? bound : closedBound;
  }

  /** Solves the next open node, if any is still of interest; false if a limit cut it short. */
  boolean step() {
    for (BranchNode node = tree.take(incumbent.guides);
        node != null;
        node = tree.take(incumbent.guides)) {
      WarmStart snapshot = tree.detach(node);
      if (node.bound >= incumbent.cutoff()) {
        close(node.bound);
      } else if (node.depth > MOST_DEPTH + model.variables) {
        // Only unbounded integers lead this deep, and their tree may have no end.
        undecided = Math.min(undecided, Math.min(node.bound, tree.leastBound()));
        tree.clear();
      } else if (tree.visit(node)) {
        budget.nodes++;
        if (snapshot != null) {
          qp.restore(snapshot);
        }
        relaxation.load(domain);

        return solve(node);
      }
    }
    return true;
  }

  private boolean solve(BranchNode node) {
    QpStatus status;
    boolean exact = false;
    do {

      status = qp.solve(incumbent.cutoff(), exact);

      double bound = Math.max(qp.bound, node.bound);
      if (!exact && node.shift != 0 && status.hasValue()) {
        double reached = Math.min(Math.max(qp.value, bound), incumbent.objective);
        branching.record(node.variable, node.shift, reached - node.parentValue);
      }
      switch (status) {
        case OPTIMAL, INEXACT -> exact = !expand(node, bound, status == QpStatus.OPTIMAL);
        case CUT_OFF -> close(bound);
        case INFEASIBLE -> {}
        case UNBOUNDED -> {
          unbounded = node.depth == 0;
          undecided = Math.min(undecided, node.bound);
        }
        case FAILED -> branchBlindly(node, node.bound);
        case STOPPED -> {
          node.bound = bound;
          tree.putBack(node);
        }
      }
    } while (status == QpStatus.INEXACT && exact);
    return status != QpStatus.STOPPED;
  }

  /** Branches on a solved node or closes it; false if that takes a more exact point. */
  private boolean expand(BranchNode node, double bound, boolean exact) {
    if (node.depth == 0) {
      rootValue = bound;
      relaxation.read(rootPoint);
    }
    if (bound >= incumbent.cutoff()) {
      close(bound);
      return true;
    }
    relaxation.readIntegers(point);
    double room = incumbent.cutoff() - bound;
    int variable =
        branching.choose(point, domain, exact ? Numerics.INTEGRALITY : CLEAR_FRACTION, room);
    if (variable >= 0) {
      branchOnFraction(node, variable, point[variable], bound);
    } else if (completion.findConflict(room)) {
      branchOnIndicator(node, bound);
    } else if (!exact) {
      return false;
    } else if (!completion.complete(point)) {
      branchOnIndicator(node, bound);
    } else {
      relaxation.read(point);
      settleLeaf(node, bound);
      return true;
    }
    fixByReducedCosts(qp.bound);
    if (node.depth == 0) {
      if (hint != null) {
        tryIntegersOf(hint);
        hint = null;
      }
      domain.queueAllRows();
      if (!domain.propagate()) {
        tree.clear();
      }
    }
    return true;
  }

  /** Closes a node whose point is whole, unless rounding it violates a row or costs something. */
  private void settleLeaf(BranchNode node, double bound) {
    int variable = branching.choose(point, domain, 0, SparseModel.INFINITY);
    double almostWhole = variable < 0 ? 0 : point[variable];
    double objective = incumbent.offer(point);
    double noise = Numerics.RELATIVE_GAP * (1 + Math.abs(bound)) + model.penaltyNoise();
    if (objective <= bound + noise || bound >= incumbent.cutoff()) {
      close(bound);
    } else if (variable >= 0) {
      branchOnFraction(node, variable, almostWhole, bound);
    } else {
      branchBlindly(node, bound);
    }
  }

  /** Optimises the continuous variables with the integers held at given values. */
  private void tryIntegersOf(double[] values) {
    int mark = domain.mark();
    boolean fits =
        relaxation.integers.length + relaxation.indicators.variables.length < model.variables;
    for (int j = 0; j < model.variables && fits; j++) {
      fits = !model.integer[j] || domain.restrict(j, values[j], values[j]);
    }
    if (fits && domain.propagate()) {
      WarmStart root = qp.snapshot();
      relaxation.load(domain);
      if (qp.solve(incumbent.cutoff(), true) == QpStatus.OPTIMAL) {
        relaxation.read(point);
        for (int j = 0; j < model.variables; j++) {
          point[j] = model.integer[j] ? values[j] : point[j];
        }
        incumbent.offer(point);
      }
      qp.restore(root);
    }
    domain.undo(mark);
  }

  private void branchOnFraction(BranchNode node, int variable, double at, double bound) {
    if (++fractionalBranches == BRANCHES_BEFORE_ORDERING) {
      domain.keepInOrder(new ParallelColumns(model, relaxation.integers));
    }
    double floor = Math.floor(at);
    var down = new BranchNode(node, variable, -SparseModel.INFINITY, floor, bound);
    var up = new BranchNode(node, variable, floor + 1, SparseModel.INFINITY, bound);
    down.shift = floor - at;
    up.shift = down.shift + 1;
    down.parentValue = Math.max(qp.value, bound);
    up.parentValue = down.parentValue;
    down.estimate += branching.expected(variable, down.shift);
    up.estimate += branching.expected(variable, up.shift);
    if (qp.isStrictlyConvex()) {
      down.bound = Math.max(bound, qp.bound + branching.downPenalty);
      up.bound = Math.max(bound, qp.bound + branching.upPenalty);
    }
    // Better points tend to lie near the best one so far.
    boolean upFirst =
        incumbent.guides
            ? incumbent.point[variable] > floor
            : branching.isSaferUp(variable, at - floor);
    branch(upFirst ? up : down, upFirst ? down : up);
  }

  private void branchOnIndicator(BranchNode node, double bound) {
    int indicator = completion.indicator;
    int value = completion.preferred;
    var first = new BranchNode(node, indicator, value, value, bound);
    var second = new BranchNode(node, indicator, 1 - value, 1 - value, bound);
    second.estimate += completion.otherCost;
    if (relaxation.provesCosts()) {
      first.bound = Math.max(bound, qp.bound + completion.preferredCost);
      second.bound =
          Math.max(bound, qp.bound + (completion.isDisjunction ? completion.otherCost : 0));
    }
    branch(first, second);
  }

  /** Opens the children. One that its penalty cuts off has been evaluated, and counts as a node. */
  private void branch(BranchNode first, BranchNode second) {
    double cutoff = incumbent.cutoff();
    if (first.bound < cutoff && second.bound < cutoff) {
      tree.branch(first, second, qp.snapshot());
      return;
    }
    close(Math.max(first.bound, second.bound));
    tree.putBack(first.bound <= second.bound ? first : second);
    budget.nodes += budget.nodes < budget.limits.nodes() ? 1 : 0;
  }

  /** Splits a node that the relaxation could not decide, in the hope that its halves are easier. */
  private void branchBlindly(BranchNode node, double bound) {
    for (int j = 0; j < model.variables && blindBranches < MOST_BLIND_BRANCHES; j++) {
      if (model.integer[j]
          && !domain.isFixed(j)
          && domain.upper[j] - domain.lower[j] < WIDEST_BLIND_RANGE) {
        blindBranches++;
        double middle = Math.floor((domain.lower[j] + domain.upper[j]) / 2);
        tree.branch(
            new BranchNode(node, j, -SparseModel.INFINITY, middle, bound),
            new BranchNode(node, j, middle + 1, SparseModel.INFINITY, bound),
            null);
        return;
      }
    }
    undecided = Math.min(undecided, bound);
  }

  /** Reduced-cost fixing: holds an integer near its bound if moving on would pass the cutoff. */
  private void fixByReducedCosts(double bound) {
    double room = incumbent.cutoff() - bound + Numerics.RELATIVE_GAP;
    for (int k = 0; room < SparseModel.INFINITY && k < relaxation.integers.length; k++) {
      int j = relaxation.integers[k];
      double rate = domain.isFixed(j) ? 0 : relaxation.reducedCost(j);
      if (Math.abs(rate) * (domain.upper[j] - domain.lower[j]) > room) {
        double steps = Math.floor(room / Math.abs(rate));
        close(bound + (steps + 1) * Math.abs(rate));
        if (rate > 0) {
          domain.restrict(j, domain.lower[j], domain.lower[j] + steps);
        } else {
          domain.restrict(j, domain.upper[j] - steps, domain.upper[j]);
        }
      }
    }
  }
}
