package io.mbikit.solver.builtin;

import java.util.List;

/** Branch and bound on one component, a node at a time: it dives, then takes the best open node. */
final class Search {
  private static final double WHOLE = 1e-7;

  final Component component;

  /** The best point so far, and its objective, which is infinite while there is none. */
  final double[] incumbent;

  double best = Model.INFINITY;

  /** Nodes that cannot beat the incumbent by more than this are closed. */
  double allowance;

  boolean unbounded;

  /** The least bound among nodes that rounding errors left undecided. */
  double undecided = Model.INFINITY;

  private final Model model;
  private final Budget budget;
  private final Domain domain;
  private final Tree tree;
  private final Relaxation relaxation;
  private final GateCompletion completion;
  private final PseudoCosts pseudoCosts;
  private final double[] point;

  /** Every objective value is a multiple of this, or it is 0. */
  private final double grain;

  private double closedBound = Model.INFINITY;
  private boolean startUntried;
  private int blindBranches;

  Search(Component component, boolean share, Budget budget) {
    this.component = component;
    this.budget = budget;
    model = component.model;
    List<Switch> switches = Switch.find(model);
    var gates = new Gates(model, switches);
    domain = new Domain(model);
    tree = new Tree(domain);
    relaxation = new Relaxation(model, switches, gates, share, budget);
    completion = new GateCompletion(model, gates, relaxation);
    pseudoCosts = new PseudoCosts(model.variables);
    incumbent = new double[model.variables];
    point = new double[model.variables];
    grain = grain(model);
    tree.add(Node.root());
  }

  private static double grain(Model model) {
    long divisor = 0;
    for (int j = 0; j < model.variables; j++) {
      double cost = Math.abs(model.cost[j]);
      if (model.square[j] != 0
          || (cost != 0 && !(model.integer[j] && cost == Math.rint(cost) && cost < 1e12))) {
        return 0;
      }
      for (long rest = (long) cost; rest != 0; ) {
        long next = divisor % rest;
        divisor = rest;
        rest = next;
      }
    }
    return model.hasSoftRows || model.products > 0 ? 0 : (double) divisor;
  }

  /** Takes this component's share of a start. Its integers are tried even if it is infeasible. */
  void offerStart(double[] start) {
    for (int j = 0; j < model.variables; j++) {
      incumbent[j] = start[component.origin[j]];
    }
    model.snap(incumbent);
    best = model.checkedObjective(incumbent);
    startUntried = true;
  }

  boolean isFinished() {
    return tree.size() == 0;
  }

  int openNodes() {
    return tree.size();
  }

  double bound() {
    return Math.min(Math.min(best, undecided), Math.min(closedBound, roundUp(tree.leastBound())));
  }

  private double roundUp(double bound) {
    return grain == 0 || Double.isInfinite(bound)
        ? bound
        : grain * Math.ceil(bound / grain - 1e-6 - 1e-9 * Math.abs(bound / grain));
  }

  /** Returns the bound from which a node is of no interest. */
  private double cutoff() {
    if (best == Model.INFINITY) {
      return best;
    }
    double margin = Math.max(allowance, 1e-9 + 1e-10 * Math.abs(best));
    return best - Math.max(margin, grain * (1 - 1e-4) - 1e-8 * Math.abs(best));
  }

  private void close(double bound) {
    closedBound = Math.min(closedBound, roundUp(bound));
  }

  /** Solves the next open node, if any is still of interest; false if a limit cut it short. */
  boolean step() {
    for (Node node = tree.take(); node != null; node = tree.take()) {
      if (node.bound >= cutoff()) {
        close(node.bound);
      } else if (tree.visit(node)) {
        budget.nodes++;
        return solve(node);
      }
    }
    return true;
  }

  private boolean solve(Node node) {
    relaxation.load(domain);
    QpStatus status = relaxation.qp.solve(cutoff());
    double value = Math.max(relaxation.qp.value, node.bound);
    if (node.shift != 0 && (status == QpStatus.OPTIMAL || status == QpStatus.CUT_OFF)) {
      pseudoCosts.record(node.variable, node.shift, value - node.bound);
    }
    switch (status) {
      case OPTIMAL -> expand(node, value);
      case CUT_OFF -> close(value);
      case INFEASIBLE -> {}
      case UNBOUNDED -> {
        unbounded = node.depth == 0;
        undecided = Math.min(undecided, node.bound);
      }
      case FAILED -> branchBlindly(node, node.bound);
      case STOPPED -> tree.add(node);
    }
    return status != QpStatus.STOPPED;
  }

  private void expand(Node node, double value) {
    if (value >= cutoff()) {
      close(value);
      return;
    }
    relaxation.read(point);
    int variable = mostPromising(WHOLE);
    if (variable >= 0) {
      branchOnFraction(node, variable, value);
    } else if (completion.findConflict(point) || !completion.complete(point)) {
      branchOnGate(node, value);
    } else {
      variable = mostPromising(0);
      double fraction = variable < 0 ? 0 : point[variable];
      if (accept() <= value + 1e-7 * (1 + Math.abs(value)) || value >= cutoff()) {
        close(value);
      } else if (variable >= 0) {
        point[variable] = fraction;
        branchOnFraction(node, variable, value);
      } else {
        branchBlindly(node, value);
      }
      return;
    }
    fixByReducedCosts(relaxation.qp.value);
    if (startUntried) {
      startUntried = false;
      tryIntegersOf(incumbent);
    }
  }

  /** Rounds the point, keeps it if it is the best so far, and returns its checked objective. */
  private double accept() {
    model.snap(point);
    double objective = model.checkedObjective(point);
    if (objective < best) {
      best = objective;
      System.arraycopy(point, 0, incumbent, 0, point.length);
    }
    return objective;
  }

  /** Optimises the continuous variables with the integers held at given values. */
  private void tryIntegersOf(double[] values) {
    int mark = domain.mark();
    boolean fits = true;
    for (int j = 0; j < model.variables && fits; j++) {
      fits = !model.integer[j] || domain.restrict(j, values[j], values[j]);
    }
    if (fits && domain.propagate()) {
      relaxation.load(domain);
      if (relaxation.qp.solve(cutoff()) == QpStatus.OPTIMAL) {
        relaxation.read(point);
        for (int j = 0; j < model.variables; j++) {
          point[j] = model.integer[j] ? values[j] : point[j];
        }
        accept();
      }
    }
    domain.undo(mark);
  }

  private int mostPromising(double tolerance) {
    int chosen = -1;
    double bestScore = -1;
    for (int j : relaxation.integers) {
      double fraction = point[j] - Math.floor(point[j]);
      if (fraction > tolerance
          && fraction < 1 - tolerance
          && point[j] > domain.lower[j]
          && point[j] < domain.upper[j]) {
        double score = pseudoCosts.expected(j, -fraction) * pseudoCosts.expected(j, 1 - fraction);
        if (score > bestScore) {
          bestScore = score;
          chosen = j;
        }
      }
    }
    return chosen;
  }

  private void branchOnFraction(Node node, int variable, double value) {
    double floor = Math.floor(point[variable]);
    var down = new Node(node, variable, -Model.INFINITY, floor, value);
    var up = new Node(node, variable, floor + 1, Model.INFINITY, value);
    down.shift = floor - point[variable];
    up.shift = down.shift + 1;
    boolean upFirst = up.shift <= 0.5;
    tree.add(upFirst ? down : up);
    tree.addFirst(upFirst ? up : down);
  }

  private void branchOnGate(Node node, double value) {
    int first = completion.preferred;
    var other = new Node(node, completion.gate, 1 - first, 1 - first, value);
    other.estimate += completion.otherDamage;
    tree.add(other);
    tree.addFirst(new Node(node, completion.gate, first, first, value));
  }

  /** Splits a node that the relaxation could not decide, in the hope that its halves are easier. */
  private void branchBlindly(Node node, double value) {
    for (int j = 0; j < model.variables && blindBranches < 200; j++) {
      if (model.integer[j] && !domain.isFixed(j) && domain.upper[j] - domain.lower[j] < 1e6) {
        blindBranches++;
        double middle = Math.floor((domain.lower[j] + domain.upper[j]) / 2);
        tree.add(new Node(node, j, middle + 1, Model.INFINITY, value));
        tree.addFirst(new Node(node, j, -Model.INFINITY, middle, value));
        return;
      }
    }
    undecided = Math.min(undecided, value);
  }

  /** Holds each integer near its bound if moving further would cost more than can be gained. */
  private void fixByReducedCosts(double value) {
    double room = cutoff() - value;
    for (int k = 0; room < Model.INFINITY && k < relaxation.integers.length; k++) {
      int j = relaxation.integers[k];
      double rate = relaxation.reducedCost(j);
      if (Math.abs(rate) * (domain.upper[j] - domain.lower[j]) > room + 1e-7) {
        double steps = Math.floor((room + 1e-7) / Math.abs(rate));
        close(value + (steps + 1) * Math.abs(rate));
        if (rate > 0) {
          domain.restrict(j, domain.lower[j], domain.lower[j] + steps);
        } else {
          domain.restrict(j, domain.upper[j] - steps, domain.upper[j]);
        }
      }
    }
  }
}
