package io.mbikit.solver.ojalgo;

import io.mbikit.api.spi.Program;
import java.util.stream.IntStream;

/** Copies and tests of programs. */
final class Programs {
  private Programs() {}

  static double[] lower(Program program) {
    return IntStream.range(0, program.variableCount()).mapToDouble(program::lower).toArray();
  }

  static double[] upper(Program program) {
    return IntStream.range(0, program.variableCount()).mapToDouble(program::upper).toArray();
  }

  /** Starts a copy with other bounds, no integers and no quadratic terms. */
  static Program.Builder linearPart(Program program, double[] lower, double[] upper) {
    Program.Builder copy = Program.builder().addConstant(program.constant());
    for (int i = 0; i < lower.length; i++) {
      copy.addCost(copy.addVariable(lower[i], upper[i], false), program.cost(i));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        copy.addEntry(program.column(entry), program.coefficient(entry));
      }
      copy.endRow(program.rowLower(row), program.rowUpper(row));
    }
    return copy;
  }

  /** Returns a copy with other bounds and no integers. */
  static Program relaxation(Program program, double[] lower, double[] upper) {
    Program.Builder copy = linearPart(program, lower, upper);
    for (int k = 0; k < program.quadraticCount(); k++) {
      copy.addQuadratic(
          program.quadraticFirst(k), program.quadraticSecond(k), program.quadraticValue(k));
    }
    return copy.build();
  }

  /** Tells whether a point meets the bounds and rows, which ojAlgo's states do not promise. */
  static boolean holds(Program program, double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!within(x[i], program.lower(i), program.upper(i))) {
        return false;
      }
    }
    for (int row = 0; row < program.rowCount(); row++) {
      if (!within(program.activity(row, x), program.rowLower(row), program.rowUpper(row))) {
        return false;
      }
    }
    return true;
  }

  private static boolean within(double value, double lower, double upper) {
    double tolerance = 1e-7 + 1e-8 * Math.abs(value);
    return value + tolerance >= lower && value - tolerance <= upper;
  }
}
