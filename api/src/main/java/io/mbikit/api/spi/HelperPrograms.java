package io.mbikit.api.spi;

/** The programs by which {@link CheckedSolve} mends a point or proves a verdict. */
final class HelperPrograms {
  /** Steps to the nearest point are magnified by this, so that a solver's tolerance shrinks. */
  private static final double ZOOM = 100;

  private HelperPrograms() {}

  /** Returns the continuous program that is left when the integers keep their values in x. */
  static ProgramState withIntegersFixed(ProgramState state, double[] x) {
    var fixed = new ProgramState(state.copy(false, true).build());
    for (int i = 0; i < fixed.lower.length; i++) {
      if (state.program.isInteger(i)) {
        fixed.setBounds(i, x[i], x[i]);
      }
    }
    return fixed;
  }

  /**
   * Returns the LP for the shortest step from x that meets every row and moves no integer. The
   * sides of its binding rows are near 0, where a relative tolerance is an absolute one.
   */
  static Program nearestFeasible(ProgramState state, double[] x) {
    Program program = state.program;
    Program.Builder steps = Program.builder();
    for (int i = 0; i < program.variableCount(); i++) {
      boolean fixed = program.isInteger(i);
      steps.addCost(steps.addVariable(0, fixed ? 0 : ZOOM * (state.upper[i] - x[i]), false), 1);
      steps.addCost(steps.addVariable(0, fixed ? 0 : ZOOM * (x[i] - state.lower[i]), false), 1);
    }
    for (int row = 0; row < program.rowCount(); row++) {
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        steps.addEntry(2 * program.column(entry), program.coefficient(entry));
        steps.addEntry(2 * program.column(entry) + 1, -program.coefficient(entry));
      }
      double activity = program.activity(row, x);
      steps.endRow(
          ZOOM * (state.rowLower[row] - activity), ZOOM * (state.rowUpper[row] - activity));
    }
    return steps.build();
  }

  /** Returns x moved by a solution of {@link #nearestFeasible}. */
  static double[] afterSteps(double[] x, double[] steps) {
    double[] moved = x.clone();
    for (int i = 0; i < moved.length; i++) {
      moved[i] += (steps[2 * i] - steps[2 * i + 1]) / ZOOM;
    }
    return moved;
  }

  /**
   * Returns the LP for the steepest direction, in the unit box, that no bound, row or curvature
   * ends. A feasible convex program is unbounded just when that optimum is negative.
   */
  static Program steepestRay(ProgramState state) {
    Program program = state.program;
    Program.Builder ray = Program.builder();
    for (int i = 0; i < program.variableCount(); i++) {
      ray.addVariable(open(state.lower[i]) ? -1 : 0, open(state.upper[i]) ? 1 : 0, false);
      ray.addCost(i, state.cost[i]);
    }
    for (int row = 0; row < program.rowCount(); row++) {
      state.copyEntries(row, ray);
      ray.endRow(
          open(state.rowLower[row]) ? Double.NEGATIVE_INFINITY : 0,
          open(state.rowUpper[row]) ? Double.POSITIVE_INFINITY : 0);
    }
    for (SumOfSquares.Square square : SumOfSquares.of(program)) {
      for (int k = 0; k < square.variables.length; k++) {
        ray.addEntry(square.variables[k], square.coefficients[k]);
      }
      ray.endRow(0, 0);
    }
    return ray.build();
  }

  /**
   * Tells whether {@link #steepestRay} could find a descent. Mostly it cannot: a ray moves no
   * variable that has two bounds, a square of its own, or an equality with only such variables.
   */
  static boolean mayHaveRay(ProgramState state) {
    Program program = state.program;
    boolean[] still = new boolean[state.lower.length];
    boolean products = Workspaces.hasProducts(program);
    for (int k = 0; !products && k < program.quadraticCount(); k++) {
      still[program.quadraticFirst(k)] = true;
    }
    for (int i = 0; i < still.length; i++) {
      still[i] |= !open(state.lower[i]) && !open(state.upper[i]);
    }
    for (int row = 0; row < program.rowCount(); row++) {
      int moving = 0;
      int last = 0;
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        if (!still[program.column(entry)] && program.coefficient(entry) != 0) {
          moving++;
          last = program.column(entry);
        }
      }
      still[last] |= moving == 1 && !open(state.rowLower[row]) && !open(state.rowUpper[row]);
    }
    for (int i = 0; i < still.length; i++) {
      if (!still[i]
          && state.cost[i] != 0
          && open(state.cost[i] > 0 ? state.lower[i] : state.upper[i])) {
        return true;
      }
    }
    return false;
  }

  private static boolean open(double side) {
    return Double.isInfinite(side);
  }
}
