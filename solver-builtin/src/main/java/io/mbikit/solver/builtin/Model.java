package io.mbikit.solver.builtin;

import io.mbikit.api.spi.Program;
import org.jspecify.annotations.Nullable;

/** A program in plain arrays. Bounds, sides and costs may change; the rest is written once. */
final class Model {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The most by which an accepted point may break a hard row: half of what callers allow. */
  static final double FEASIBILITY = 5e-7;

  final int variables;
  final double[] lower;
  final double[] upper;
  final boolean[] integer;
  final double[] cost;
  final double[] square;
  double constant;

  int products;
  final int[] productFirst;
  final int[] productSecond;
  final double[] productValue;

  int rows;
  int entries;
  final int[] rowStart;
  final int[] column;
  final double[] coefficient;
  final double[] rowLower;
  final double[] rowUpper;
  final double[] penalty;
  boolean hasSoftRows;

  /** What the dearest soft row charges for a miss as small as those that the QP leaves. */
  double priceNoise;

  private @Nullable Columns columns;

  Model(int variables, int productRoom, int rowRoom, int entryRoom) {
    this.variables = variables;
    lower = new double[variables];
    upper = new double[variables];
    integer = new boolean[variables];
    cost = new double[variables];
    square = new double[variables];
    productFirst = new int[productRoom];
    productSecond = new int[productRoom];
    productValue = new double[productRoom];
    rowStart = new int[rowRoom + 1];
    column = new int[entryRoom];
    coefficient = new double[entryRoom];
    rowLower = new double[rowRoom];
    rowUpper = new double[rowRoom];
    penalty = new double[rowRoom];
  }

  static Model of(Program program) {
    int products = 0;
    for (int k = 0; k < program.quadraticCount(); k++) {
      products += program.quadraticFirst(k) == program.quadraticSecond(k) ? 0 : 1;
    }
    var model =
        new Model(program.variableCount(), products, program.rowCount(), program.entryCount());
    model.constant = program.constant();
    for (int j = 0; j < model.variables; j++) {
      model.integer[j] = program.isInteger(j);
      model.setBounds(j, program.lower(j), program.upper(j));
      model.cost[j] = program.cost(j);
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      model.addQuadratic(
          program.quadraticFirst(k), program.quadraticSecond(k), program.quadraticValue(k));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      for (int e = program.rowStart(row), end = program.rowEnd(row); e < end; e++) {
        model.addEntry(program.column(e), program.coefficient(e));
      }
      model.endRow(program.rowLower(row), program.rowUpper(row), program.penalty(row));
    }
    return model;
  }

  /** Returns a copy with room for more rows. */
  Model copy(int moreRows, int moreEntries) {
    var copy = new Model(variables, products, rows + moreRows, entries + moreEntries);
    copyVariables(copy);
    copy.constant = constant;
    System.arraycopy(cost, 0, copy.cost, 0, variables);
    System.arraycopy(square, 0, copy.square, 0, variables);
    for (int k = 0; k < products; k++) {
      copy.addQuadratic(productFirst[k], productSecond[k], productValue[k]);
    }
    for (int row = 0; row < rows; row++) {
      copyRow(row, copy);
    }
    return copy;
  }

  /** Returns a copy with no objective and no soft rows, which only asks for a feasible point. */
  Model withoutObjective() {
    var copy = new Model(variables, 0, rows, entries);
    copyVariables(copy);
    for (int row = 0; row < rows; row++) {
      if (isHard(row)) {
        copyRow(row, copy);
      }
    }
    return copy;
  }

  private void copyVariables(Model copy) {
    System.arraycopy(lower, 0, copy.lower, 0, variables);
    System.arraycopy(upper, 0, copy.upper, 0, variables);
    System.arraycopy(integer, 0, copy.integer, 0, variables);
  }

  private void copyRow(int row, Model copy) {
    for (int e = rowStart[row]; e < rowStart[row + 1]; e++) {
      copy.addEntry(column[e], coefficient[e]);
    }
    copy.endRow(rowLower[row], rowUpper[row], penalty[row]);
  }

  /** Sets bounds, rounded inwards for an integer. They then cross if they hold no whole number. */
  void setBounds(int variable, double from, double to) {
    lower[variable] = integer[variable] ? Math.ceil(from - 1e-9) : from;
    upper[variable] = integer[variable] ? Math.floor(to + 1e-9) : to;
  }

  void addQuadratic(int first, int second, double value) {
    if (first == second) {
      square[first] += value;
    } else {
      productFirst[products] = first;
      productSecond[products] = second;
      productValue[products++] = value;
    }
  }

  void addEntry(int variable, double value) {
    if (value != 0) {
      column[entries] = variable;
      coefficient[entries++] = value;
    }
  }

  int endRow(double lowerSide, double upperSide, double rowPenalty) {
    rowLower[rows] = lowerSide;
    rowUpper[rows] = upperSide;
    penalty[rows] = rowPenalty;
    if (rowPenalty != INFINITY) {
      hasSoftRows = true;
      priceNoise = Math.max(priceNoise, Pricing.TOLERANCE * rowPenalty);
    }
    rowStart[rows + 1] = entries;
    return rows++;
  }

  Columns columns() {
    if (columns == null) {
      columns = new Columns(this);
    }
    return columns;
  }

  boolean isHard(int row) {
    return penalty[row] == INFINITY;
  }

  boolean isBinary(int variable) {
    return integer[variable] && lower[variable] == 0 && upper[variable] == 1;
  }

  /** Marks the variables that are multiplied by another one in the objective. */
  boolean[] inProducts() {
    var marked = new boolean[variables];
    for (int k = 0; k < products; k++) {
      marked[productFirst[k]] = true;
      marked[productSecond[k]] = true;
    }
    return marked;
  }

  double activity(int row, double[] x) {
    double sum = 0;
    for (int e = rowStart[row], end = rowStart[row + 1]; e < end; e++) {
      sum += coefficient[e] * x[column[e]];
    }
    return sum;
  }

  /** Returns by how much an activity lies outside the row's sides, or 0. */
  double excess(int row, double activity) {
    if (activity > rowUpper[row]) {
      return activity - rowUpper[row];
    }
    return activity >= rowLower[row] ? 0 : rowLower[row] - activity;
  }

  double quadraticPart(double[] x) {
    double sum = 0;
    for (int j = 0; j < variables; j++) {
      sum += square[j] * x[j] * x[j];
    }
    for (int k = 0; k < products; k++) {
      sum += productValue[k] * x[productFirst[k]] * x[productSecond[k]];
    }
    return sum;
  }

  /** Returns the objective without the price of soft rows. */
  double smoothObjective(double[] x) {
    double sum = constant;
    for (int j = 0; j < variables; j++) {
      sum += (cost[j] + square[j] * x[j]) * x[j];
    }
    for (int k = 0; k < products; k++) {
      sum += productValue[k] * x[productFirst[k]] * x[productSecond[k]];
    }
    return sum;
  }

  /** Returns the objective at x, or infinity if x breaks a bound, integrality or a hard row. */
  double checkedObjective(double[] x) {
    for (int j = 0; j < variables; j++) {
      if (!(x[j] >= lower[j] && x[j] <= upper[j]) || (integer[j] && x[j] != Math.rint(x[j]))) {
        return INFINITY;
      }
    }
    double sum = smoothObjective(x);
    for (int row = 0; row < rows; row++) {
      double excess = excess(row, activity(row, x));
      if (excess != 0) {
        if (!isHard(row)) {
          sum += penalty[row] * excess;
        } else if (!(excess <= FEASIBILITY)) {
          return INFINITY;
        }
      }
    }
    return Double.isFinite(sum) ? sum : INFINITY;
  }

  /** Moves x into the bounds and rounds its integers. */
  void snap(double[] x) {
    for (int j = 0; j < variables; j++) {
      x[j] = clamp(integer[j] ? Math.rint(x[j]) : x[j], lower[j], upper[j]) + 0.0;
    }
  }

  static double clamp(double value, double from, double to) {
    return value < from ? from : value > to ? to : value;
  }
}
