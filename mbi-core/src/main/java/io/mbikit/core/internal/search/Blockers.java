package io.mbikit.core.internal.search;

import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.agents.Block;
import io.mbikit.core.internal.agents.Decomposition;
import io.mbikit.core.internal.agents.IntList;

/**
 * Finds who stands in the way of an agent's wish. It tries the wish out, flips gates to mend the
 * rows that break, and follows the rows that those flips break in turn until it meets other agents.
 */
final class Blockers {
  private static final int MOST_ROWS = 4_000;

  private final Decomposition parts;
  private final Program program;
  private final Gates gates;
  private final Wishes wishes;
  private final double[] point;
  private final double[] saved;
  private final boolean[] tried;
  private final IntList changed = new IntList();
  private final IntList rows = new IntList();

  Blockers(Run run, Gates gates, Wishes wishes) {
    this.gates = gates;
    this.wishes = wishes;
    parts = run.parts;
    program = run.problem.program();
    point = run.board.point();
    saved = new double[point.length];
    tried = new boolean[point.length];
  }

  /** Scores each blocker by the number of rows in which it blocks. */
  void score(int agent, Scores into) {
    double[] wish = wishes.of(agent).values();
    for (int place = 0; place < wish.length; place++) {
      int variable = parts.variable(agent, place);
      if (!gates.isGate(variable) || program.cost(variable) != 0) {
        change(variable, wish[place]);
      }
    }
    Block block = parts.block(agent);
    for (int link = 0; !gates.body(agent).isEmpty() && link < block.links(); link++) {
      rows.add(parts.problemRow(block.coupling(link)));
    }
    for (int n = 0; n < rows.size() && n < MOST_ROWS; n++) {
      follow(rows.get(n), agent, into);
    }
    for (int n = 0; n < changed.size(); n++) {
      point[changed.get(n)] = saved[changed.get(n)];
      tried[changed.get(n)] = false;
    }
    changed.clear();
    rows.clear();
  }

  private void follow(int row, int wisher, Scores into) {
    int needed = neededDirection(row);
    if (needed == 0 || mendForFree(row, needed)) {
      return;
    }
    for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
      int variable = program.column(entry);
      double goal = helpfulBound(entry, needed);
      if (tried[variable] || goal == point[variable]) {
        continue;
      }
      boolean gate = gates.isGate(variable);
      if (parts.owner(variable) != wisher && (!gate || program.cost(variable) != 0)) {
        into.add(parts.owner(variable), 1);
      }
      if (gate) {
        change(variable, goal);
      }
    }
  }

  /** Flips a gate that helps this row and breaks none, if there is one. */
  private boolean mendForFree(int row, int needed) {
    for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
      int gate = program.column(entry);
      if (gates.isGate(gate) && !tried[gate]) {
        double before = point[gate];
        double goal = helpfulBound(entry, needed);
        point[gate] = goal;
        boolean free = allHold(gates.rowsOf(gate));
        point[gate] = before;
        if (free) {
          change(gate, goal);
          return true;
        }
      }
    }
    return false;
  }

  private boolean allHold(IntList candidates) {
    for (int n = 0; n < candidates.size(); n++) {
      if (neededDirection(candidates.get(n)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns 1 if the row's activity is too low, -1 if it is too high, and 0 if it holds. */
  private int neededDirection(int row) {
    double activity = program.activity(row, point);
    if (activity > program.rowUpper(row) + Block.TOLERANCE) {
      return -1;
    }
    return activity < program.rowLower(row) - Block.TOLERANCE ? 1 : 0;
  }

  private double helpfulBound(int entry, int needed) {
    int variable = program.column(entry);
    return needed * program.coefficient(entry) > 0
        ? program.upper(variable)
        : program.lower(variable);
  }

  private void change(int variable, double value) {
    tried[variable] = true;
    saved[variable] = point[variable];
    changed.add(variable);
    if (point[variable] != value) {
      point[variable] = value;
      IntList affected = gates.rowsOf(variable);
      for (int n = 0; n < affected.size(); n++) {
        rows.add(affected.get(n));
      }
    }
  }
}
