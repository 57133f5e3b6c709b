package io.mbikit.testkit;

import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import java.util.Random;

/** Makes one random change both to a workspace and to a copy of its program. */
final class Shifted {
  private Shifted() {}

  /** Moves every side and cost, narrows some bounds, and returns the program that results. */
  static Program apply(Program program, Workspace workspace, Random random) {
    Program.Builder copy = Program.builder().addConstant(program.constant());
    for (int i = 0; i < program.variableCount(); i++) {
      double lower = Math.max(program.lower(i), random.nextInt(4) == 0 ? 0 : -50);
      double upper = Math.min(program.upper(i), 50);
      double cost = program.cost(i) + random.nextInt(5) - 2;
      copy.addCost(copy.addVariable(lower, upper, program.isInteger(i)), cost);
      workspace.setBounds(i, lower, upper);
      workspace.setCost(i, cost);
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      copy.addQuadratic(
          program.quadraticFirst(k), program.quadraticSecond(k), program.quadraticValue(k));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        copy.addEntry(program.column(entry), program.coefficient(entry));
      }
      double shift = random.nextInt(3) - 1;
      copy.endRow(
          program.rowLower(row) + shift, program.rowUpper(row) + shift, program.penalty(row));
      workspace.setRowBounds(row, program.rowLower(row) + shift, program.rowUpper(row) + shift);
    }
    return copy.build();
  }
}
