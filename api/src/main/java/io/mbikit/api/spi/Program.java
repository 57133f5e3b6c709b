package io.mbikit.api.spi;

import java.util.Arrays;

/**
 * An immutable flat MIQP, as back ends see it: minimise constant + c'x + Σ q·xᵢ·xⱼ subject to
 * bounds, integrality and rows lower ≤ a'x ≤ upper.
 *
 * <p>Each quadratic term is listed once, with i ≤ j, sorted by i and then j, and has no factor ½.
 * Their sum must be convex. A row with a finite {@link #penalty} is <em>soft</em>: it may be broken
 * on either side, at that price a unit.
 */
public final class Program {
  /** The penalty of a row that must hold. */
  public static final double HARD = Double.POSITIVE_INFINITY;

  private static final int SHORT_ROW = 4;

  private final double[] lower;
  private final double[] upper;
  private final boolean[] integer;
  private final double[] cost;
  private final double constant;
  private final long[] quadraticPairs;
  private final double[] quadraticValues;
  private final int[] rowStarts;
  private final int[] columns;
  private final double[] coefficients;
  private final double[] rowLower;
  private final double[] rowUpper;
  private final double[] penalty;
  private final int integerCount;
  private final boolean hasSoftRows;

  private Program(Builder b) {
    lower = Arrays.copyOf(b.lower, b.variables);
    upper = Arrays.copyOf(b.upper, b.variables);
    integer = Arrays.copyOf(b.integer, b.variables);
    cost = Arrays.copyOf(b.cost, b.variables);
    constant = b.constant;
    quadraticPairs = Arrays.copyOf(b.pairs, b.quadratics);
    quadraticValues = Arrays.copyOf(b.pairValues, b.quadratics);
    rowStarts = Arrays.copyOf(b.rowStarts, b.rows + 1);
    columns = Arrays.copyOf(b.columns, b.entries);
    coefficients = Arrays.copyOf(b.coefficients, b.entries);
    rowLower = Arrays.copyOf(b.rowLower, b.rows);
    rowUpper = Arrays.copyOf(b.rowUpper, b.rows);
    penalty = Arrays.copyOf(b.penalty, b.rows);
    integerCount = b.integers;
    hasSoftRows = b.soft;
  }

  public static Builder builder() {
    return new Builder();
  }

  public int variableCount() {
    return lower.length;
  }

  public int integerCount() {
    return integerCount;
  }

  public double lower(int variable) {
    return lower[variable];
  }

  public double upper(int variable) {
    return upper[variable];
  }

  public boolean isInteger(int variable) {
    return integer[variable];
  }

  /** Returns the variable's linear cost. */
  public double cost(int variable) {
    return cost[variable];
  }

  public double constant() {
    return constant;
  }

  public int quadraticCount() {
    return quadraticValues.length;
  }

  public int quadraticFirst(int term) {
    return (int) (quadraticPairs[term] >> 32);
  }

  public int quadraticSecond(int term) {
    return (int) quadraticPairs[term];
  }

  public double quadraticValue(int term) {
    return quadraticValues[term];
  }

  public int rowCount() {
    return rowLower.length;
  }

  public int entryCount() {
    return columns.length;
  }

  /** Returns the row's first entry. Entries come in any order, each variable at most once. */
  public int rowStart(int row) {
    return rowStarts[row];
  }

  /** Returns the entry after the row's last. */
  public int rowEnd(int row) {
    return rowStarts[row + 1];
  }

  /** Returns the variable of an entry. */
  public int column(int entry) {
    return columns[entry];
  }

  public double coefficient(int entry) {
    return coefficients[entry];
  }

  public double rowLower(int row) {
    return rowLower[row];
  }

  public double rowUpper(int row) {
    return rowUpper[row];
  }

  /** Returns the price of breaking the row by one unit, or {@link #HARD}. */
  public double penalty(int row) {
    return penalty[row];
  }

  public boolean hasSoftRows() {
    return hasSoftRows;
  }

  /** Tells whether the other differs at most in its bounds, sides, costs and constant. */
  public boolean hasStructureOf(Program other) {
    return Arrays.equals(integer, other.integer)
        && Arrays.equals(quadraticPairs, other.quadraticPairs)
        && Arrays.equals(quadraticValues, other.quadraticValues)
        && Arrays.equals(rowStarts, other.rowStarts)
        && Arrays.equals(columns, other.columns)
        && Arrays.equals(coefficients, other.coefficients)
        && Arrays.equals(penalty, other.penalty);
  }

  /** Returns a'x for one row. */
  public double activity(int row, double[] x) {
    int entry = rowStarts[row];
    int end = rowStarts[row + 1];
    double sum = 0;
    // Most rows are so short that setting up a loop would cost more than the sum.
    if (end - entry <= SHORT_ROW) {
      sum += entry < end ? term(entry, x) : 0;
      sum += entry + 1 < end ? term(entry + 1, x) : 0;
      sum += entry + 2 < end ? term(entry + 2, x) : 0;
      return sum + (entry + 3 < end ? term(entry + 3, x) : 0);
    }
    for (; entry < end; entry++) {
      sum += term(entry, x);
    }
    return sum;
  }

  private double term(int entry, double[] x) {
    return coefficients[entry] * x[columns[entry]];
  }

  /** Returns the objective at x, with the constant and the price of broken soft rows. */
  public double objective(double[] x) {
    double sum = constant;
    for (int i = 0; i < cost.length; i++) {
      sum += cost[i] * x[i];
    }
    for (int k = 0; k < quadraticValues.length; k++) {
      sum += quadraticValues[k] * x[quadraticFirst(k)] * x[quadraticSecond(k)];
    }
    for (int row = 0; hasSoftRows && row < penalty.length; row++) {
      if (penalty[row] != HARD) {
        double activity = activity(row, x);
        double excess = Math.max(rowLower[row] - activity, activity - rowUpper[row]);
        sum += penalty[row] * Math.max(0, excess);
      }
    }
    return sum;
  }

  /** Assembles a program. A row is its {@link #addEntry} calls followed by {@link #endRow}. */
  public static final class Builder {
    private double[] lower = new double[32];
    private double[] upper = new double[32];
    private double[] cost = new double[32];
    private boolean[] integer = new boolean[32];
    private int[] lastEntry = new int[32];
    private int variables;
    private int integers;
    private double constant;
    private long[] pairs = new long[32];
    private double[] pairValues = new double[32];
    private int quadratics;
    private boolean pairsOrdered = true;
    private int[] rowStarts = new int[33];
    private double[] rowLower = new double[32];
    private double[] rowUpper = new double[32];
    private double[] penalty = new double[32];
    private int rows;
    private boolean soft;
    private int[] columns = new int[64];
    private double[] coefficients = new double[64];
    private int entries;

    private Builder() {}

    /** Adds a variable of no cost and returns its index. */
    public int addVariable(double lowerBound, double upperBound, boolean isInteger) {
      requireRange(lowerBound, upperBound);
      if (variables == lower.length) {
        lower = Arrays.copyOf(lower, 2 * variables);
        upper = Arrays.copyOf(upper, 2 * variables);
        cost = Arrays.copyOf(cost, 2 * variables);
        integer = Arrays.copyOf(integer, 2 * variables);
        lastEntry = Arrays.copyOf(lastEntry, 2 * variables);
      }
      lower[variables] = lowerBound;
      upper[variables] = upperBound;
      integer[variables] = isInteger;
      lastEntry[variables] = -1;
      integers += isInteger ? 1 : 0;
      return variables++;
    }

    public Builder addConstant(double value) {
      constant += finite(value);
      return this;
    }

    /** Adds value·x to the objective. */
    public Builder addCost(int variable, double value) {
      cost[known(variable)] += finite(value);
      return this;
    }

    /** Adds value·xᵢ·xⱼ to the objective. */
    public Builder addQuadratic(int i, int j, double value) {
      long pair = (long) Math.min(known(i), known(j)) << 32 | Math.max(i, j);
      if (finite(value) == 0) {
        return this;
      }
      if (quadratics == pairs.length) {
        pairs = Arrays.copyOf(pairs, 2 * quadratics);
        pairValues = Arrays.copyOf(pairValues, 2 * quadratics);
      }
      pairsOrdered &= quadratics == 0 || pairs[quadratics - 1] < pair;
      pairs[quadratics] = pair;
      pairValues[quadratics++] = value;
      return this;
    }

    /** Adds a term to the row being written. Terms in the same variable add up. */
    public Builder addEntry(int variable, double coefficient) {
      if (lastEntry[known(variable)] >= rowStarts[rows]) {
        coefficients[lastEntry[variable]] += finite(coefficient);
      } else if (finite(coefficient) != 0) {
        if (entries == columns.length) {
          columns = Arrays.copyOf(columns, 2 * entries);
          coefficients = Arrays.copyOf(coefficients, 2 * entries);
        }
        lastEntry[variable] = entries;
        columns[entries] = variable;
        coefficients[entries++] = coefficient;
      }
      return this;
    }

    /** Ends a hard row and returns its index. */
    public int endRow(double lowerSide, double upperSide) {
      return endRow(lowerSide, upperSide, HARD);
    }

    /** Ends a row with a positive penalty, or {@link #HARD}, and returns its index. */
    public int endRow(double lowerSide, double upperSide, double rowPenalty) {
      requireRange(lowerSide, upperSide);
      if (!(rowPenalty > 0)) {
        throw new IllegalArgumentException("A penalty must be positive, not " + rowPenalty);
      }
      if (rows == rowLower.length) {
        rowLower = Arrays.copyOf(rowLower, 2 * rows);
        rowUpper = Arrays.copyOf(rowUpper, 2 * rows);
        penalty = Arrays.copyOf(penalty, 2 * rows);
        rowStarts = Arrays.copyOf(rowStarts, 2 * rows + 1);
      }
      rowLower[rows] = lowerSide;
      rowUpper[rows] = upperSide;
      penalty[rows] = rowPenalty;
      soft |= rowPenalty != HARD;
      rowStarts[rows + 1] = entries;
      return rows++;
    }

    public Program build() {
      if (entries != rowStarts[rows]) {
        throw new IllegalStateException("The last row was not ended");
      }
      if (!pairsOrdered) {
        mergePairs();
      }
      return new Program(this);
    }

    private void mergePairs() {
      long[] distinct = Arrays.stream(pairs, 0, quadratics).sorted().toArray();
      int count = 0;
      for (long pair : distinct) {
        if (count == 0 || distinct[count - 1] != pair) {
          distinct[count++] = pair;
        }
      }
      double[] sums = new double[count];
      for (int k = 0; k < quadratics; k++) {
        sums[Arrays.binarySearch(distinct, 0, count, pairs[k])] += pairValues[k];
      }
      quadratics = 0;
      for (int k = 0; k < count; k++) {
        if (sums[k] != 0) {
          pairs[quadratics] = distinct[k];
          pairValues[quadratics++] = sums[k];
        }
      }
      pairsOrdered = true;
    }

    private int known(int variable) {
      if (variable < 0 || variable >= variables) {
        throw new IllegalArgumentException("There is no variable " + variable);
      }
      return variable;
    }

    private static double finite(double value) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("A coefficient must be finite, not " + value);
      }
      return value;
    }

    private static void requireRange(double from, double to) {
      if (!(from <= to) || from == Double.POSITIVE_INFINITY || to == Double.NEGATIVE_INFINITY) {
        throw new IllegalArgumentException("Bounds " + from + " and " + to + " hold no number");
      }
    }
  }
}
