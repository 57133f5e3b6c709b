package io.mbikit.core.internal.decomposition;

import io.mbikit.api.Check;
import io.mbikit.api.spi.Program;
import io.mbikit.core.agent.RowCost;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one agent knows of the problem. Its program holds its local rows first, and then one
 * <em>link</em> for each coupling row that it is in: the row's sides with only its own terms.
 */
public final class AgentModel {
  /** A little under the check's tolerance, since the check adds a row up in another order. */
  public static final double TOLERANCE = 0.99 * Check.TOLERANCE;

  /** How far a sufficient penalty lies above the objective's total slope. */
  private static final double PENALTY_MARGIN = 50;

  /** A variable's size is cut off here, so that a loose bound does not set the penalty. */
  private static final double LARGEST_REACH = 100;

  private final int agent;
  private final Program program;
  private final int[] couplings;
  private final List<RowCost> sharedCosts;
  private final double[] startPrices;

  /**
   * The latest evaluation. The caller and the hosted agent both ask for it, with the same array.
   */
  private volatile @Nullable AgentPoint latest;

  private volatile @Nullable AgentPoint zero;

  /**
   * Takes the agent's index, its program, the ascending coupling numbers of its links, and the
   * costs of the last of those.
   */
  public AgentModel(
      int agent,
      Program program,
      int[] couplings,
      List<RowCost> sharedCosts,
      double[] startPrices) {
    this.startPrices = startPrices;
    this.sharedCosts = List.copyOf(sharedCosts);
    this.agent = agent;
    this.program = program;
    this.couplings = couplings;
  }

  public int agent() {
    return agent;
  }

  public Program program() {
    return program;
  }

  /** Returns a new program without the links. */
  public Program localProgram() {
    return Subprograms.copy(this, localRows(), Program.HARD, false).build();
  }

  public int localRows() {
    return program.rowCount() - couplings.length;
  }

  public int links() {
    return couplings.length;
  }

  /** Returns a link's number among all coupling rows of the problem. */
  public int coupling(int link) {
    return couplings[link];
  }

  /** Returns the costs of its last links, which stand for the costs that it shares. */
  public List<RowCost> sharedCosts() {
    return sharedCosts;
  }

  /** Returns the price that each link starts with, or none. */
  public double[] startPrices() {
    return startPrices.clone();
  }

  /** Returns the first link that is a shared cost, or else the number of links. */
  public int firstSharedLink() {
    return couplings.length - sharedCosts.size();
  }

  public RowCost rowCost(int link) {
    return link < firstSharedLink() ? RowCost.NONE : sharedCosts.get(link - firstSharedLink());
  }

  public double contribution(int link, double[] values) {
    return program.activity(localRows() + link, values);
  }

  /** Returns the objective, without the agent's constant and shared costs. */
  public double cost(double[] values) {
    return program.objective(values);
  }

  /** Works out what values cost, contribute and break. The array is never written to again. */
  public AgentPoint evaluate(double[] values) {
    AgentPoint point = latest;
    if (point == null || point.values() != values) {
      point = evaluate(values, false);
      latest = point;
    }
    return point;
  }

  /** Evaluates the point zero, which takes no pass over the rows' entries. */
  public AgentPoint zero() {
    AgentPoint point = zero;
    if (point == null) {
      point = evaluate(new double[program.variableCount()], true);
      zero = point;
    }
    return point;
  }

  private AgentPoint evaluate(double[] values, boolean atZero) {
    double[] contributions = new double[links()];
    for (int link = 0; !atZero && link < contributions.length; link++) {
      contributions[link] = contribution(link, values);
    }
    double total = 0;
    double largest = 0;
    for (int row = 0; row < localRows(); row++) {
      double activity = atZero ? 0 : program.activity(row, values);
      double excess = Math.max(program.rowLower(row) - activity, activity - program.rowUpper(row));
      total += excess > TOLERANCE ? excess : 0;
      largest = excess > largest ? excess : largest;
    }
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      double outside = Math.max(program.lower(i) - value, value - program.upper(i));
      double fraction = program.isInteger(i) ? Math.abs(value - Math.rint(value)) : 0;
      double excess = outside > fraction ? outside : fraction;
      total += excess > TOLERANCE ? excess : 0;
      largest = excess > largest ? excess : largest;
    }
    return new AgentPoint(values, contributions, atZero ? 0 : cost(values), total, largest);
  }

  /** Returns a weight well above what the agent can gain by changing all its variables by one. */
  public double sufficientPenalty() {
    double slope = 0;
    for (int i = 0; i < program.variableCount(); i++) {
      slope += Math.abs(program.cost(i));
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      double reach = reach(program.quadraticFirst(k)) + reach(program.quadraticSecond(k));
      slope += Math.abs(program.quadraticValue(k)) * reach;
    }
    for (int link = firstSharedLink(); link < links(); link++) {
      double size = 0;
      double reach = 0;
      for (int e = program.rowStart(localRows() + link);
          e < program.rowEnd(localRows() + link);
          e++) {
        size += Math.abs(program.coefficient(e));
        reach += Math.abs(program.coefficient(e)) * reach(program.column(e));
      }
      slope += size * (2 * rowCost(link).weight() * reach + Math.abs(rowCost(link).slope()));
    }
    return PENALTY_MARGIN * slope;
  }

  private double reach(int variable) {
    double size = Math.max(Math.abs(program.lower(variable)), Math.abs(program.upper(variable)));
    return Math.min(LARGEST_REACH, size);
  }

  /** Returns how far a value lies outside a range, or 0 if that is within tolerance. */
  public static double violation(double value, double lower, double upper) {
    double excess = Math.max(lower - value, value - upper);
    return excess <= TOLERANCE ? 0 : excess;
  }
}
