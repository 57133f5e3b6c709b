package io.mbikit.core.internal.search;

import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.agents.GroupTask.Easement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Loosens coupling rows for variables whose values are not to be counted on. */
final class Easements {
  private Easements() {}

  /** Widens each row by as much as its undecided variables could help within their bounds. */
  static List<Easement> hopingFor(
      Run run, int[] couplings, IntPredicate undecided, double penalty) {
    Program program = run.problem.program();
    double[] point = run.board.point();
    var easements = new ArrayList<Easement>();
    for (int coupling : couplings) {
      int row = run.parts.problemRow(coupling);
      double rise = 0;
      double fall = 0;
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        int variable = program.column(entry);
        double coefficient = program.coefficient(entry);
        if (coefficient != 0 && undecided.test(variable)) {
          double atLower = coefficient * (program.lower(variable) - point[variable]);
          double atUpper = coefficient * (program.upper(variable) - point[variable]);
          rise += Math.max(0, Math.max(atLower, atUpper));
          fall += Math.min(0, Math.min(atLower, atUpper));
        }
      }
      if (rise != 0 || fall != 0 || penalty != Program.HARD) {
        easements.add(
            new Easement(
                coupling, program.rowLower(row) - rise, program.rowUpper(row) - fall, penalty));
      }
    }
    return easements;
  }
}
