package io.mbikit.solver.builtin.internal.mip;

import io.mbikit.solver.builtin.internal.ColumnIndex;
import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.SparseModel;
import java.util.Arrays;

/**
 * Looks for values of the open indicators that fit the relaxation's point at no further cost. If
 * there are none, it names the indicator to branch on: the cheapest way out of the conflict whose
 * two cheapest ways have the largest product.
 *
 * <p>Literal 2j + v sets indicator j to v. It is <em>blocked</em> if the point would then violate a
 * row. As in a SAT solver, each disjunction watches the literal that last satisfied it, and the
 * others are looked at only once that one is blocked.
 */
final class IndicatorCompletion {
  /** The indicator to branch on, or −1 if the point was completed. */
  int indicator;

  /** The value to try first. */
  int preferred;

  /** What the preferred value and the other one add to the objective at least, given no ridge. */
  double preferredCost;

  double otherCost;
  private double bestScore;

  /** The distance to the cutoff, beyond which all costs are alike. */
  private double toCutoff;

  /** False if the conflict has a way out that is no literal, so that the other cost is a guess. */
  boolean isDisjunction;

  private final SparseModel model;
  private final ColumnIndex columns;
  private final BigMIndicators indicators;
  private final NodeRelaxation relaxation;

  /** For each literal, the column entries of the rows that can block it. */
  private final int[] blockerStart;

  private final int[] blockers;

  /** The watched literal of each indicator that can be blocked both ways. */
  private final int[] eitherOr;

  /** The sides of rows in several indicators that a blocked literal can violate: 2·row + upper. */
  private final int[] sides;

  /** The watched literal of each side that any one literal satisfies, and −1 for the others. */
  private final int[] watched;

  /** The blocked literals of the side that is being checked, and their rough costs. */
  private final int[] ways;

  private final double[] roughCosts;

  IndicatorCompletion(SparseModel model, BigMIndicators indicators, NodeRelaxation relaxation) {
    this.model = model;
    this.indicators = indicators;
    this.relaxation = relaxation;
    columns = model.columns();
    boolean any = indicators.variables.length > 0;
    blockerStart = new int[any ? 2 * model.variables + 1 : 0];
    blockers = new int[any ? 2 * model.entries : 0];
    var list = new int[Math.max(indicators.variables.length, 2 * indicators.rows.length)];
    int count = 0;
    for (int j = 0; any && j < model.variables; j++) {
      listBlockers(2 * j);
      listBlockers(2 * j + 1);
      if (canBeBlocked(2 * j) && canBeBlocked(2 * j + 1)) {
        list[count++] = 2 * j;
      }
    }
    eitherOr = Arrays.copyOf(list, count);

    count = 0;
    for (int row : indicators.rows) {
      for (int upper = 1; upper >= 0 && indicators.count[row] > 1; upper--) {
        if (canConflict(row, upper == 1)) {
          list[count++] = 2 * row + upper;
        }
      }
    }
    sides = Arrays.copyOf(list, count);
    watched = new int[count];
    int longest = 0;
    for (int k = 0; k < count; k++) {
      int row = sides[k] >> 1;
      boolean upper = (sides[k] & 1) == 1;
      watched[k] = isClause(row, upper) ? helpful(model.rowStart[row], upper) : -1;
      longest = Math.max(longest, indicators.count[row]);
    }
    ways = new int[longest];
    roughCosts = new double[longest];
  }

  private void listBlockers(int literal) {
    int j = literal >> 1;
    int count = blockerStart[literal];
    for (int e = columns.start[j]; indicators.isIndicator[j] && e < columns.start[j + 1]; e++) {
      int row = columns.row[e];
      if (relaxation.holds(row) && hasSide(row, raises(e, literal))) {
        blockers[count++] = e;
      }
    }
    blockerStart[literal + 1] = count;
  }

  private boolean canBeBlocked(int literal) {
    return blockerStart[literal] < blockerStart[literal + 1];
  }

  private boolean hasSide(int row, boolean upper) {
    return Math.abs(upper ? model.rowUpper[row] : model.rowLower[row]) < SparseModel.INFINITY;
  }

  /** Tells whether a literal makes its column entry's term as large as it can be. */
  private boolean raises(int columnEntry, int literal) {
    return columns.coefficient[columnEntry] > 0 == ((literal & 1) == 1);
  }

  /** Returns the literal that takes a row's entry away from a side. */
  private int helpful(int entry, boolean upper) {
    return 2 * model.column[entry] + (model.coefficient[entry] > 0 == upper ? 0 : 1);
  }

  private boolean canConflict(int row, boolean upper) {
    for (int e = model.rowStart[row]; hasSide(row, upper) && e < model.rowStart[row + 1]; e++) {
      if (canBeBlocked(helpful(e, upper))) {
        return true;
      }
    }
    return false;
  }

  private boolean isClause(int row, boolean upper) {
    double worst = 0;
    double weakest = SparseModel.INFINITY;
    for (int e = model.rowStart[row]; e < model.rowStart[row + 1]; e++) {
      worst += Math.max(0, upper ? model.coefficient[e] : -model.coefficient[e]);
      weakest = Math.min(weakest, Math.abs(model.coefficient[e]));
    }
    return indicators.count[row] == model.rowStart[row + 1] - model.rowStart[row]
        && worst - weakest <= (upper ? model.rowUpper[row] : -model.rowLower[row]);
  }

  /** Returns how far a row's open indicators may move it towards a side at the present point. */
  private double room(int row, boolean upper) {
    double rest = relaxation.activity(row);
    double room =
        upper
            ? model.rowUpper[row] - rest - indicators.least[row]
            : rest + indicators.most[row] - model.rowLower[row];
    return (room > 0 ? room : 0) + Numerics.INDICATOR_SLACK;
  }

  private boolean isBlocked(int literal) {
    for (int k = blockerStart[literal]; k < blockerStart[literal + 1]; k++) {
      int e = blockers[k];
      if (Math.abs(columns.coefficient[e]) > room(columns.row[e], raises(e, literal))) {
        return true;
      }
    }
    return false;
  }

  /** Returns what a blocked literal costs, which is positive. A rough cost is no higher. */
  private double cost(int literal, boolean rough) {
    double most = Double.MIN_NORMAL;
    for (int k = blockerStart[literal]; k < blockerStart[literal + 1]; k++) {
      int e = blockers[k];
      int row = columns.row[e];
      boolean upper = raises(e, literal);
      double excess = Math.abs(columns.coefficient[e]) - room(row, upper);
      if (excess > Numerics.FEASIBILITY) {
        double moved = relaxation.costOfMoving(row, upper, excess - Numerics.FEASIBILITY, rough);
        double paid = model.penalty[row] * excess;
        double cost = moved < paid ? moved : paid;
        most = cost > most ? cost : most;
      }
    }

    return most;
  }

  /** Tells whether a disjunction rules out every completion of the relaxation's point. */
  boolean findConflict(double distanceToCutoff) {
    toCutoff = distanceToCutoff;

    indicator = -1;
    bestScore = -1;
    preferredCost = 0;
    otherCost = 0;
    for (int k = 0; k < eitherOr.length; k++) {
      int literal = eitherOr[k];
      if (indicators.value[literal >> 1] == BigMIndicators.OPEN && isBlocked(literal)) {
        if (isBlocked(literal ^ 1)) {
          double atZero = cost(literal & ~1, false);
          double atOne = cost(literal | 1, false);
          offer(atOne < atZero ? literal | 1 : literal & ~1, atZero, atOne, true);
        } else {
          eitherOr[k] = literal ^ 1;
        }
      }
    }
    for (int k = 0; k < sides.length; k++) {
      if (watched[k] < 0 || !canHold(watched[k])) {
        checkSide(k);
      }
    }
    return indicator >= 0;
  }

  private boolean canHold(int literal) {
    byte value = indicators.value[literal >> 1];
    return value == BigMIndicators.OPEN ? !isBlocked(literal) : value == (literal & 1);
  }

  /** Notes a conflict if a side cannot do without its blocked literals. */
  private void checkSide(int k) {
    int row = sides[k] >> 1;
    boolean upper = (sides[k] & 1) == 1;
    int from = model.rowStart[row];
    int to = model.rowStart[row + 1];
    for (int e = from; watched[k] >= 0 && e < to; e++) {
      if (canHold(helpful(e, upper))) {
        watched[k] = helpful(e, upper);
        return;
      }
    }
    double room = room(row, upper);
    int count = 0;
    for (int e = from; e < to; e++) {
      int literal = helpful(e, upper);
      if (indicators.isOpen(literal >> 1) && (watched[k] >= 0 || isBlocked(literal))) {
        room -= Math.abs(model.coefficient[e]);
        ways[count++] = literal;
      }
    }
    if (room < 0) {
      offerCheapest(count, !relaxation.holds(row));
    }
  }

  /** Finds the two cheapest ways out. Each cost takes a dual step, so rough costs go first. */
  private void offerCheapest(int count, boolean disjunction) {
    for (int k = 0; k < count; k++) {
      roughCosts[k] = count > 2 ? cost(ways[k], true) : 0;
    }
    int cheapest = -1;
    double least = SparseModel.INFINITY;
    double second = SparseModel.INFINITY;
    for (int left = count; left > 0 && score(least, second) > bestScore; left--) {
      int next = 0;
      for (int k = 1; k < count; k++) {
        next = roughCosts[k] < roughCosts[next] ? k : next;
      }
      if (roughCosts[next] >= second) {
        break;
      }
      double cost = roughCosts[next] < toCutoff ? cost(ways[next], false) : roughCosts[next];
      roughCosts[next] = SparseModel.INFINITY;
      if (cost < least) {
        second = least;
        least = cost;
        cheapest = ways[next];
      } else if (cost < second) {
        second = cost;
      }
    }
    offer(cheapest, least, second < SparseModel.INFINITY ? second : least, disjunction);
  }

  private double score(double cost, double otherwise) {
    return (cost < toCutoff ? cost : toCutoff) * (otherwise < toCutoff ? otherwise : toCutoff);
  }

  private void offer(int literal, double cost, double otherwise, boolean disjunction) {
    double least = cost < otherwise ? cost : otherwise;
    double most = cost < otherwise ? otherwise : cost;
    double score = score(least, most);
    if (score > bestScore) {
      bestScore = score;
      indicator = literal >> 1;
      preferred = literal & 1;
      preferredCost = least;
      isDisjunction = disjunction;
      otherCost = most;
    }
  }

  /** After no conflict was found, writes the indicators into the point; false if one is stuck. */
  boolean complete(double[] point) {
    if (indicators.variables.length == 0) {
      return true;
    }
    var rooms = new double[2 * model.rows];
    for (int row : indicators.rows) {
      boolean open = indicators.least[row] < indicators.most[row];
      rooms[2 * row] = open && hasSide(row, false) ? room(row, false) : SparseModel.INFINITY;
      rooms[2 * row + 1] = open && hasSide(row, true) ? room(row, true) : SparseModel.INFINITY;
    }
    for (int j : indicators.variables) {
      point[j] = indicators.value[j];
      if (indicators.isOpen(j) && (isBlocked(2 * j) || isBlocked(2 * j + 1))) {
        set(isBlocked(2 * j) ? 2 * j + 1 : 2 * j, point, rooms);
      }
    }
    for (int j : indicators.variables) {
      if (point[j] == BigMIndicators.OPEN) {
        int literal = fits(2 * j, rooms) ? 2 * j : 2 * j + 1;
        if (literal > 2 * j && !fits(literal, rooms)) {
          indicator = j;
          preferred = 1;
          return false;
        }
        set(literal, point, rooms);
      }
    }
    return true;
  }

  private boolean fits(int literal, double[] rooms) {
    for (int e = columns.start[literal >> 1]; e < columns.start[(literal >> 1) + 1]; e++) {
      if (rooms[sideOf(e, literal)] < Math.abs(columns.coefficient[e])) {
        return false;
      }
    }
    return true;
  }

  private void set(int literal, double[] point, double[] rooms) {
    point[literal >> 1] = literal & 1;
    for (int e = columns.start[literal >> 1]; e < columns.start[(literal >> 1) + 1]; e++) {
      rooms[sideOf(e, literal)] -= Math.abs(columns.coefficient[e]);
    }
  }

  private int sideOf(int columnEntry, int literal) {
    return 2 * columns.row[columnEntry] + (raises(columnEntry, literal) ? 1 : 0);
  }
}
