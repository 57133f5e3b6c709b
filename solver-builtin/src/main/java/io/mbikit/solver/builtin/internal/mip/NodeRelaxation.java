package io.mbikit.solver.builtin.internal.mip;

import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.WorkBudget;
import io.mbikit.solver.builtin.internal.qp.HessianBlock;
import io.mbikit.solver.builtin.internal.qp.QpSolver;
import java.util.Arrays;
import java.util.List;

/**
 * The QP that bounds a node. Indicators stay out of it, and its rows take them at their most
 * permissive values. Semicontinuous variables are rewritten in perspective form. Other binaries get
 * the curvature ε(y² − y), which is exact at integer points and spares the QP its proximal steps.
 */
public final class NodeRelaxation {
  /** ε, as a share of a typical cost. Less is tighter but worse conditioned. */
  private static final double BINARY_CURVATURE = 0.04;

  /** A binary takes this share of its own cost as typical, if that is more. */
  private static final double OWN_COST = 0.1;

  /** A binary in products keeps this multiple of its square, which makes the Hessian definite. */
  private static final double PRODUCT_CURVATURE = 1.001;

  public final SparseModel model;

  public final QpSolver qp;
  final BigMIndicators indicators;

  /** The integer variables that are in the QP. */
  final int[] integers;

  private final SparseModel relaxed;

  private final List<PerspectiveReformulation> pairs;

  /** Each variable's place in the QP, or −1 for an indicator. */
  private final int[] place;

  /** Each row's place in the QP, or −1 if it is left out. */
  private final int[] rowPlace;

  private final PerspectiveReformulation[] pairOf;

  public NodeRelaxation(SparseModel model, boolean share, WorkBudget budget) {
    this.model = model;
    pairs = PerspectiveReformulation.find(model);
    indicators = new BigMIndicators(model, pairs);
    place = new int[model.variables];
    rowPlace = new int[model.rows];
    pairOf = new PerspectiveReformulation[model.variables];
    var list = new int[model.variables];
    int count = 0;
    int integerCount = 0;
    for (int j = 0; j < model.variables; j++) {
      place[j] = indicators.isIndicator[j] ? -1 : count++;
      if (model.integer[j] && !indicators.isIndicator[j]) {
        list[integerCount++] = j;
      }
    }
    integers = Arrays.copyOf(list, integerCount);
    int extraEntries = 0;
    for (PerspectiveReformulation pair : pairs) {
      pairOf[pair.binary] = pair;
      pairOf[pair.variable] = pair;
      int[] start = model.columns().start;
      extraEntries += start[pair.variable + 1] - start[pair.variable];
    }
    relaxed = new SparseModel(count, model.products, model.rows, model.entries + extraEntries);
    writeObjective();
    for (int row = 0; row < model.rows; row++) {
      rowPlace[row] = writeRow(row);
    }
    // Between 0 and 1, y stands for x below the breakpoint, so the QP must not use y² = y again.
    var separable = new boolean[count];
    for (PerspectiveReformulation pair : pairs) {
      separable[place[pair.binary]] = true;
    }
    qp = new QpSolver(relaxed, separable, share, budget);
  }

  /** Marks the equalities that the relaxation of a model would eliminate. */
  static boolean[] eliminatedRows(SparseModel model) {
    var separable = new boolean[model.variables];
    for (PerspectiveReformulation pair : PerspectiveReformulation.find(model)) {
      separable[pair.variable] = true;
      separable[pair.binary] = true;
    }
    return HessianBlock.worthEliminating(model, separable);
  }

  private void writeObjective() {
    for (int j = 0; j < model.variables; j++) {
      int k = place[j];
      if (k >= 0) {
        model.copyVariable(j, relaxed, k);
      }
    }
    for (int k = 0; k < model.products; k++) {
      relaxed.addQuadratic(
          place[model.productFirst[k]], place[model.productSecond[k]], model.productValue[k]);
    }
    double typical = typicalBinaryCost();
    boolean[] inProducts = model.inProducts();
    for (int j : integers) {
      if (model.isBinary(j) && pairOf[j] == null) {
        double curvature = BINARY_CURVATURE * Math.max(typical, OWN_COST * Math.abs(model.cost[j]));
        relaxed.setBinaryCurvature(
            place[j],
            inProducts[j] ? model.square[j] * PRODUCT_CURVATURE + Numerics.NEGLIGIBLE : curvature);
      }
    }
    for (PerspectiveReformulation pair : pairs) {
      double q = model.square[pair.variable];
      double c = model.cost[pair.variable];

      relaxed.cost[place[pair.variable]] += 2 * q * pair.breakpoint;
      relaxed.cost[place[pair.binary]] += (c + q * pair.breakpoint) * pair.breakpoint;
      relaxed.setBinaryCurvature(
          place[pair.binary],
          PerspectiveReformulation.CURVATURE * q * pair.breakpoint * pair.breakpoint);
    }
  }

  /** Returns about the geometric mean of the integers' costs, or else of all costs. */
  private double typicalBinaryCost() {
    var exponents = new int[2];
    var counts = new int[2];
    for (int j = 0; j < model.variables; j++) {
      double cost = Math.abs(model.cost[j]) + model.square[j];
      if (cost > Numerics.NEGLIGIBLE) {
        exponents[model.integer[j] ? 0 : 1] += Math.getExponent(cost);
        counts[model.integer[j] ? 0 : 1]++;
      }
    }
    int kind = counts[0] > 0 ? 0 : 1;
    return counts[kind] == 0 ? 1 : Math.scalb(1.0, Math.floorDiv(exponents[kind], counts[kind]));
  }

  private int writeRow(int row) {
    int first = relaxed.entries;
    for (int e = model.rowStart[row]; e < model.rowStart[row + 1]; e++) {
      int j = model.column[e];
      PerspectiveReformulation pair = pairOf[j];
      if (pair == null) {
        if (place[j] >= 0) {
          relaxed.addEntry(place[j], model.coefficient[e]);
        }
      } else if (j == pair.variable) {
        relaxed.addEntry(place[j], model.coefficient[e]);
        addToRow(first, pair, model.coefficient[e] * pair.breakpoint);
      } else if (pair.isPrivate) {
        relaxed.entries = first;
        return -1;
      } else {
        addToRow(first, pair, model.coefficient[e]);
      }
    }
    if (relaxed.entries == first && model.isHard(row) && indicators.count[row] > 0) {
      return -1;
    }
    return relaxed.endRow(model.rowLower[row], model.rowUpper[row], model.penalty[row]);
  }

  /**
   * Adds a term in a semicontinuous variable's binary, which the row may already hold through its
   * variable.
   */
  private void addToRow(int first, PerspectiveReformulation pair, double value) {
    for (int e = first; !pair.isPrivate && e < relaxed.entries; e++) {
      if (relaxed.column[e] == place[pair.binary]) {
        relaxed.coefficient[e] += value;
        return;
      }
    }
    relaxed.addEntry(place[pair.binary], value);
  }

  /**
   * Starts from another relaxation's working set, for a model that differs only in its rows.
   *
   * @param formerRow that model's row for each of this one's first {@code count} rows
   */
  public void adopt(NodeRelaxation former, int[] formerRow, int count) {
    if (Arrays.equals(place, former.place)) {
      var newRow = new int[former.relaxed.rows];
      Arrays.fill(newRow, -1);
      for (int row = 0; row < count; row++) {
        if (former.rowPlace[formerRow[row]] >= 0) {
          newRow[former.rowPlace[formerRow[row]]] = rowPlace[row];
        }
      }
      qp.adopt(former.qp, newRow);
    }
  }

  /** Gives the QP the bounds and sides of a node. */
  public void load(NodeDomain domain) {
    while (!domain.changed.isEmpty()) {
      int j = domain.changed.remove();

      if (place[j] < 0) {
        indicators.load(j, domain);
        continue;
      }
      setBounds(place[j], domain.lower[j], domain.upper[j]);
      PerspectiveReformulation pair = pairOf[j];
      if (pair != null) {
        // While a private binary is open, it alone carries x up to the breakpoint.
        boolean off = domain.upper[j] == 0;
        boolean mayFall = !off && (domain.lower[j] == 1 || !pair.isPrivate);
        setBounds(
            place[pair.variable],
            mayFall ? pair.least - pair.breakpoint : 0,
            off ? 0 : pair.most - pair.breakpoint);
      }
    }
    while (!indicators.changedRows.isEmpty()) {
      int row = indicators.changedRows.remove();
      indicators.sum(row);
      if (rowPlace[row] >= 0) {
        relaxed.rowLower[rowPlace[row]] = indicators.lowerSide(row);
        relaxed.rowUpper[rowPlace[row]] = indicators.upperSide(row);
        qp.rowChanged(rowPlace[row]);
      }
    }
  }

  private void setBounds(int k, double lower, double upper) {
    if (lower != relaxed.lower[k] || upper != relaxed.upper[k]) {
      relaxed.lower[k] = lower;
      relaxed.upper[k] = upper;
      qp.boundsChanged(k);
    }
  }

  void readIntegers(double[] point) {
    double[] x = qp.point();
    for (int j : integers) {
      point[j] = x[place[j]];
    }
  }

  /** Writes the QP's point in the model's variables, and leaves the indicators as they are. */
  public void read(double[] point) {
    double[] x = qp.point();
    for (int j = 0; j < place.length; j++) {
      point[j] = place[j] < 0 ? point[j] : x[place[j]];
    }
    for (PerspectiveReformulation pair : pairs) {
      point[pair.variable] += pair.breakpoint * point[pair.binary];
    }
  }

  boolean holds(int row) {
    return rowPlace[row] >= 0;
  }

  /** Returns a row's activity at the QP's point, without its indicators. */
  double activity(int row) {
    return rowPlace[row] < 0 ? 0 : relaxed.activity(rowPlace[row], qp.point());
  }

  /**
   * Estimates what it costs to move a row that the QP holds down, or up, by a distance. A rough
   * estimate ignores the active rows.
   */
  double costOfMoving(int row, boolean down, double distance, boolean rough) {
    int direction = down ? -1 : 1;
    double cost = qp.costOfMoving(rowPlace[row], direction, distance);
    return rough
        ? cost
        : Math.max(cost, qp.penalty(relaxed.variables + rowPlace[row], direction, distance));
  }

  /** Estimates what it costs to shift an integer to a whole value. */
  double penalty(int variable, double shift) {
    PerspectiveReformulation pair = pairOf[variable];
    // With a private y at 1, x may lie where y alone stands for it while it is open.
    double distance =
        pair != null && pair.isPrivate && shift > 0
            ? shift - 1 + pair.least / pair.breakpoint
            : Math.abs(shift);
    return distance > Numerics.PRIMAL
        ? qp.penalty(place[variable], shift > 0 ? 1 : -1, distance - Numerics.PRIMAL)
        : 0;
  }

  /**
   * Marks the rows that cuts may be made from. An eliminated equality with an integer in it is left
   * out: the gap there lies in the objective's curvature, where linear cuts do not reach.
   */
  boolean[] rowsForCuts() {
    var usable = new boolean[model.rows];
    for (int row = 0; row < model.rows; row++) {
      usable[row] = model.isHard(row) && indicators.count[row] == 0;
      if (holds(row) && qp.isEliminated(rowPlace[row])) {
        for (int e = model.rowStart[row]; e < model.rowStart[row + 1]; e++) {
          usable[row] &= !model.integer[model.column[e]];
        }
      }
    }
    return usable;
  }

  /** Tells whether {@link #costOfMoving} is a lower bound, and not just an estimate. */
  boolean provesCosts() {
    return !model.hasSoftRows && qp.isStrictlyConvex();
  }

  /**
   * Returns a lower bound on what it costs to move an integer one step off the bound that it sits
   * at: positive at its lower bound, negative at its upper bound.
   */
  double reducedCost(int variable) {
    double multiplier = qp.reducedCost(place[variable]);
    PerspectiveReformulation pair = pairOf[variable];
    return pair != null && pair.isPrivate && multiplier > 0
        ? multiplier * pair.least / pair.breakpoint
        : multiplier;
  }
}
