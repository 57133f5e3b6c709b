package io.mbikit.api.spi;

import io.mbikit.api.spi.SumOfSquares.Square;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives a back end soft rows as slack variables, and products of variables as squares of new ones.
 * New variables and rows come after the program's own, so all indices carry over.
 */
final class RewrittenWorkspace implements Workspace {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int NONE = -1;

  private final ProgramState state;

  /** For each row, the slack that lifts it to its lower side. The next variable presses it down. */
  private final int[] slack;

  /** The squares that got a variable and a row; their variables are the last. */
  private final List<Square> lifted = new ArrayList<>();

  private final Workspace inner;
  private final double[] innerPoint;
  private final double[] innerDuals;
  private double @Nullable [] start;
  private double objective = Double.NaN;

  RewrittenWorkspace(
      Solver solver,
      Program program,
      Map<String, String> options,
      boolean slacks,
      boolean squares) {
    state = new ProgramState(program);
    slack = new int[program.rowCount()];
    Program.Builder builder = Program.builder().addConstant(program.constant());
    for (int i = 0; i < program.variableCount(); i++) {
      builder.addVariable(program.lower(i), program.upper(i), program.isInteger(i));
      builder.addCost(i, program.cost(i));
    }
    for (int row = 0; row < slack.length; row++) {
      addRow(builder, row, slacks);
    }
    addQuadratics(builder, squares);
    Program rewritten = builder.build();
    innerPoint = new double[rewritten.variableCount()];
    innerDuals = new double[rewritten.rowCount()];
    inner = solver.open(rewritten, options);
    for (int row = 0; row < slack.length; row++) {
      closeIdleSlacks(row);
    }
  }

  private void addRow(Program.Builder builder, int row, boolean slacks) {
    double penalty = state.program.penalty(row);
    state.copyEntries(row, builder);
    slack[row] = NONE;
    if (slacks && penalty != Program.HARD) {
      slack[row] = builder.addVariable(0, INFINITY, false);
      int down = builder.addVariable(0, INFINITY, false);
      builder.addCost(slack[row], penalty).addEntry(slack[row], 1);
      builder.addCost(down, penalty).addEntry(down, -1);
      penalty = Program.HARD;
    }
    builder.endRow(state.rowLower[row], state.rowUpper[row], penalty);
  }

  private void addQuadratics(Program.Builder builder, boolean squares) {
    Program program = state.program;
    if (!squares) {
      for (int k = 0; k < program.quadraticCount(); k++) {
        builder.addQuadratic(
            program.quadraticFirst(k), program.quadraticSecond(k), program.quadraticValue(k));
      }
      return;
    }
    for (Square square : SumOfSquares.of(program)) {
      int base = square.variables[0];
      if (square.variables.length > 1) {
        base = builder.addVariable(-INFINITY, INFINITY, false);
        for (int k = 0; k < square.variables.length; k++) {
          builder.addEntry(square.variables[k], square.coefficients[k]);
        }
        builder.addEntry(base, -1).endRow(0, 0);
        lifted.add(square);
      }
      builder.addQuadratic(base, base, square.weight);
    }
  }

  /** A row may gain a side later, so it has both slacks; that of an infinite side is held at 0. */
  private void closeIdleSlacks(int row) {
    if (slack[row] != NONE) {
      inner.setBounds(slack[row], 0, state.rowLower[row] == -INFINITY ? 0 : INFINITY);
      inner.setBounds(slack[row] + 1, 0, state.rowUpper[row] == INFINITY ? 0 : INFINITY);
    }
  }

  @Override
  public void setRowBounds(int row, double lower, double upper) {
    state.setRowBounds(row, lower, upper);
    inner.setRowBounds(row, lower, upper);
    closeIdleSlacks(row);
  }

  @Override
  public void setBounds(int variable, double lower, double upper) {
    inner.setBounds(variable, lower, upper);
  }

  @Override
  public void setCost(int variable, double cost) {
    state.cost[variable] = cost;
    inner.setCost(variable, cost);
  }

  @Override
  public void setStart(double[] point) {
    start = Arrays.copyOf(point, state.cost.length);
  }

  @Override
  public void forget() {
    inner.forget();
  }

  @Override
  public Outcome solve(Limits limits) {
    if (start != null) {
      inner.setStart(extend(start));
      start = null;
    }
    Outcome outcome = inner.solve(limits);
    objective = Double.NaN;
    if (inner.hasPoint()) {
      inner.point(innerPoint);
      objective = state.objective(innerPoint);
    }
    return outcome;
  }

  private double[] extend(double[] point) {
    double[] extended = Arrays.copyOf(point, innerPoint.length);
    for (int row = 0; row < slack.length; row++) {
      if (slack[row] != NONE) {
        double activity = state.program.activity(row, point);
        extended[slack[row]] = Math.max(0, state.rowLower[row] - activity);
        extended[slack[row] + 1] = Math.max(0, activity - state.rowUpper[row]);
      }
    }
    int variable = extended.length - lifted.size();
    for (Square square : lifted) {
      for (int k = 0; k < square.variables.length; k++) {
        extended[variable] += square.coefficients[k] * point[square.variables[k]];
      }
      variable++;
    }
    return extended;
  }

  @Override
  public boolean hasPoint() {
    return inner.hasPoint();
  }

  @Override
  public void point(double[] into) {
    inner.point(innerPoint);
    System.arraycopy(innerPoint, 0, into, 0, state.cost.length);
  }

  @Override
  public double objective() {
    return objective;
  }

  @Override
  public double bound() {
    return inner.hasPoint() ? Math.min(inner.bound(), objective) : inner.bound();
  }

  @Override
  public boolean duals(double[] into) {
    boolean given = inner.duals(innerDuals);
    if (given) {
      System.arraycopy(innerDuals, 0, into, 0, slack.length);
    }
    return given;
  }

  @Override
  public long pivots() {
    return inner.pivots();
  }

  @Override
  public long nodes() {
    return inner.nodes();
  }

  @Override
  public void close() {
    inner.close();
  }
}
