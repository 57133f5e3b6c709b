package io.mbikit.solver.builtin.internal;

import io.mbikit.api.spi.Program;
import io.mbikit.solver.builtin.internal.linalg.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program in plain arrays: minimise Σ (cost·x + square·x²) + Σ productValue·x·x' + the penalties
 * of the soft rows, with the rows in compressed sparse form. Bounds, sides and costs may change.
 */
public final class SparseModel {
  public static final double INFINITY = Double.POSITIVE_INFINITY;

  public final int variables;
  public final double[] lower;
  public final double[] upper;
  public final boolean[] integer;
  public final double[] cost;
  public final double[] square;

  public int products;
  public final int[] productFirst;
  public final int[] productSecond;
  public final double[] productValue;

  public int rows;
  public int entries;
  public final int[] rowStart;
  public final int[] column;
  public final double[] coefficient;
  public final double[] rowLower;
  public final double[] rowUpper;
  public final double[] penalty;
  public boolean hasSoftRows;

  /** Marks the rows whose variables are consecutive, which need no look-up. */
  private final boolean[] consecutive;

  /** The largest penalty of a soft row, or 0. */
  double largestPenalty;

  private @Nullable ColumnIndex columns;

  public SparseModel(int variables, int productRoom, int rowRoom, int entryRoom) {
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
    consecutive = new boolean[rowRoom];
  }

  public static SparseModel of(Program program) {
    int products = 0;
    for (int k = 0; k < program.quadraticCount(); k++) {
      products += program.quadraticFirst(k) == program.quadraticSecond(k) ? 0 : 1;
    }
    var model =
        new SparseModel(
            program.variableCount(), products, program.rowCount(), program.entryCount());

    for (int j = 0; j < model.variables; j++) {
      model.integer[j] = program.isInteger(j);
      model.setBounds(j, program.lower(j), program.upper(j));
      model.cost[j] = program.cost(j);
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      model.addQuadratic(
          program.quadraticFirst(k), program.quadraticSecond(k), program.quadraticValue(k));
    }
    int zeros = 0;
    for (int e = 0; e < model.column.length; e++) {
      model.column[e] = program.column(e);
      model.coefficient[e] = program.coefficient(e);
      if (program.coefficient(e) == 0) {
        zeros++;
      }
    }
    for (int row = 0; row < program.rowCount(); row++) {
      if (zeros == 0) {
        model.entries = program.rowEnd(row);
      } else {
        // Terms that cancelled are rare, and call for a second copy without them.
        for (int e = program.rowStart(row); e < program.rowEnd(row); e++) {
          model.addEntry(program.column(e), program.coefficient(e));
        }
      }
      model.endRow(program.rowLower(row), program.rowUpper(row), program.penalty(row));
    }
    return model;
  }

  /** Returns a copy with room for more rows. */
  public SparseModel copy(int moreRows, int moreEntries) {
    var copy = new SparseModel(variables, products, rows + moreRows, entries + moreEntries);
    copyVariables(copy);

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
  public SparseModel withoutObjective() {
    var copy = new SparseModel(variables, 0, rows, entries);
    copyVariables(copy);
    for (int row = 0; row < rows; row++) {
      if (isHard(row)) {
        copyRow(row, copy);
      }
    }
    return copy;
  }

  private void copyVariables(SparseModel copy) {
    System.arraycopy(lower, 0, copy.lower, 0, variables);
    System.arraycopy(upper, 0, copy.upper, 0, variables);
    System.arraycopy(integer, 0, copy.integer, 0, variables);
  }

  private void copyRow(int row, SparseModel copy) {
    for (int e = rowStart[row]; e < rowStart[row + 1]; e++) {
      copy.addEntry(column[e], coefficient[e]);
    }
    copy.endRow(rowLower[row], rowUpper[row], penalty[row]);
  }

  /** Sets bounds, rounded inwards for an integer. They then cross if they hold no whole number. */
  public void setBounds(int variable, double from, double to) {
    lower[variable] = integer[variable] ? Math.ceil(from - Numerics.PRIMAL) : from;
    upper[variable] = integer[variable] ? Math.floor(to + Numerics.PRIMAL) : to;
  }

  public void addQuadratic(int first, int second, double value) {
    if (first == second) {
      square[first] += value;
    } else {
      productFirst[products] = first;
      productSecond[products] = second;
      productValue[products++] = value;
    }
  }

  public void addEntry(int variable, double value) {
    if (value != 0) {
      column[entries] = variable;
      coefficient[entries++] = value;
    }
  }

  public int endRow(double lowerSide, double upperSide, double rowPenalty) {
    rowLower[rows] = lowerSide;
    rowUpper[rows] = upperSide;
    penalty[rows] = rowPenalty;
    if (rowPenalty != INFINITY) {
      hasSoftRows = true;
      largestPenalty = Math.max(largestPenalty, rowPenalty);
    }
    rowStart[rows + 1] = entries;
    int e = rowStart[rows] + 1;
    while (e < entries && column[e] == column[e - 1] + 1) {
      e++;
    }
    consecutive[rows] = e == entries;
    return rows++;
  }

  /** Multiplies a row by a positive factor, before its columns are listed. */
  void scaleRow(int row, double factor) {
    for (int e = rowStart[row]; e < rowStart[row + 1]; e++) {
      coefficient[e] *= factor;
    }
    rowLower[row] *= factor;
    rowUpper[row] *= factor;
    penalty[row] /= factor;
  }

  void scaleObjective(double factor) {
    for (double[] values : List.of(cost, square, productValue, penalty)) {
      Vectors.scale(values, factor);
    }
    largestPenalty *= factor;
  }

  void measurePenalties() {
    largestPenalty = 0;
    for (int row = 0; row < rows; row++) {
      largestPenalty = isHard(row) ? largestPenalty : Math.max(largestPenalty, penalty[row]);
    }
  }

  /** Returns what the dearest soft row charges for a violation as small as the QP leaves. */
  public double penaltyNoise() {
    return Numerics.PRIMAL * largestPenalty;
  }

  /** Changes a binary's square term and makes up for it in its cost, as y² = y allows. */
  public void setBinaryCurvature(int variable, double curvature) {
    cost[variable] += square[variable] - curvature;
    square[variable] = curvature;
  }

  public ColumnIndex columns() {
    if (columns == null) {
      columns = new ColumnIndex(this);
    }
    return columns;
  }

  public boolean isHard(int row) {
    return penalty[row] == INFINITY;
  }

  public boolean isHardEquality(int row) {
    return rowLower[row] == rowUpper[row] && isHard(row);
  }

  /** Gives another model's variable the bounds, kind, cost and square of one of this model's. */
  public void copyVariable(int variable, SparseModel into, int place) {
    into.lower[place] = lower[variable];
    into.upper[place] = upper[variable];
    into.integer[place] = integer[variable];
    into.cost[place] = cost[variable];
    into.square[place] = square[variable];
  }

  public boolean isBinary(int variable) {
    return integer[variable] && lower[variable] == 0 && upper[variable] == 1;
  }

  /** Marks the variables that are multiplied by another one in the objective. */
  public boolean[] inProducts() {
    var marked = new boolean[variables];
    for (int k = 0; k < products; k++) {
      marked[productFirst[k]] = true;
      marked[productSecond[k]] = true;
    }
    return marked;
  }

  public double activity(int row, double[] x) {
    int e = rowStart[row];
    int end = rowStart[row + 1];
    // Most rows are so short that setting up a loop would cost more than the sum.
    if (end - e == 1) {
      return coefficient[e] * x[column[e]];
    }
    if (end - e == 2) {
      return coefficient[e] * x[column[e]] + coefficient[e + 1] * x[column[e + 1]];
    }
    if (end - e == 3) {
      return coefficient[e] * x[column[e]]
          + coefficient[e + 1] * x[column[e + 1]]
          + coefficient[e + 2] * x[column[e + 2]];
    }
    if (end - e == 4) {
      return (coefficient[e] * x[column[e]] + coefficient[e + 1] * x[column[e + 1]])
          + (coefficient[e + 2] * x[column[e + 2]] + coefficient[e + 3] * x[column[e + 3]]);
    }
    return longActivity(row, x);
  }

  private double longActivity(int row, double[] x) {
    int e = rowStart[row];
    int end = rowStart[row + 1];
    if (consecutive[row]) {
      return Vectors.dot(coefficient, x, e, end, column[e] - e);
    }
    double sum = 0;
    for (; e < end; e++) {
      sum += coefficient[e] * x[column[e]];
    }
    return sum;
  }

  /** Adds a multiple of a row to a dense vector. */
  public void addRow(int row, double weight, double[] into) {
    int e = rowStart[row];
    int end = rowStart[row + 1];
    if (consecutive[row]) {
      for (int offset = column[e] - e; e < end; e++) {
        into[e + offset] += weight * coefficient[e];
      }
    }
    for (; e < end; e++) {
      into[column[e]] += weight * coefficient[e];
    }
  }

  /** Returns by how much an activity lies outside the row's sides, or 0. */
  double excess(int row, double activity) {
    if (activity > rowUpper[row]) {
      return activity - rowUpper[row];
    }
    return activity >= rowLower[row] ? 0 : rowLower[row] - activity;
  }

  public double quadraticPart(double[] x) {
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
  public double smoothObjective(double[] x) {
    double sum = 0;
    int j = variables - 1;
    for (; j > 0; j -= 2) {
      sum +=
          (cost[j] + square[j] * x[j]) * x[j] + (cost[j - 1] + square[j - 1] * x[j - 1]) * x[j - 1];
    }
    sum += j == 0 ? (cost[0] + square[0] * x[0]) * x[0] : 0;
    for (int k = 0; k < products; k++) {
      sum += productValue[k] * x[productFirst[k]] * x[productSecond[k]];
    }
    return sum;
  }

  /** Returns the objective at x, or infinity if x breaks a bound, integrality or a hard row. */
  public double checkedObjective(double[] x) {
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
        } else if (!(excess <= Numerics.FEASIBILITY)) {
          return INFINITY;
        }
      }
    }
    return Double.isFinite(sum) ? sum : INFINITY;
  }

  /** Moves x into the bounds and rounds its integers. */
  public void snap(double[] x) {
    for (int j = 0; j < variables; j++) {
      x[j] = clamp(integer[j] ? Math.rint(x[j]) : x[j], lower[j], upper[j]) + 0.0;
    }
  }

  public static double clamp(double value, double from, double to) {
    return value < from ? from : value > to ? to : value;
  }
}
