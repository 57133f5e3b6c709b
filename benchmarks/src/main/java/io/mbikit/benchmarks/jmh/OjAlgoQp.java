package io.mbikit.benchmarks.jmh;

import io.mbikit.api.spi.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.convex.ConvexSolver;

/** A QP in ojAlgo's own terms: minimise ½x'Qx − c'x with Ex = e and Ax ≤ b. */
final class OjAlgoQp {
  private final Program program;
  private final R064Store quadratic;
  private final R064Store linear;
  private final List<double[]> equalities = new ArrayList<>();
  private final List<Double> equalSides = new ArrayList<>();
  private final List<double[]> inequalities = new ArrayList<>();
  private final List<Double> upperSides = new ArrayList<>();

  OjAlgoQp(Program program) {
    this.program = program;
    int size = program.variableCount();
    quadratic = R064Store.FACTORY.make(size, size);
    linear = R064Store.FACTORY.make(size, 1);
    for (int k = 0; k < program.quadraticCount(); k++) {
      quadratic.add(
          program.quadraticFirst(k), program.quadraticSecond(k), program.quadraticValue(k));
      quadratic.add(
          program.quadraticSecond(k), program.quadraticFirst(k), program.quadraticValue(k));
    }
    for (int j = 0; j < size; j++) {
      linear.set(j, -program.cost(j));
      var unit = new double[size];
      unit[j] = 1;
      addRow(unit, program.lower(j), program.upper(j));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      var dense = new double[size];
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        dense[program.column(entry)] = program.coefficient(entry);
      }
      addRow(dense, program.rowLower(row), program.rowUpper(row));
    }
  }

  private void addRow(double[] row, double lower, double upper) {
    if (lower == upper) {
      equalities.add(row);
      equalSides.add(upper);
      return;
    }
    if (Double.isFinite(upper)) {
      inequalities.add(row);
      upperSides.add(upper);
    }
    if (Double.isFinite(lower)) {
      inequalities.add(Arrays.stream(row).map(value -> -value).toArray());
      upperSides.add(-lower);
    }
  }

  /** Returns the matrices as a builder, which makes a new solver each time that it is asked. */
  ConvexSolver.Builder matrices() {
    ConvexSolver.Builder builder = ConvexSolver.newBuilder().objective(quadratic, linear);
    for (int row = 0; row < equalities.size(); row++) {
      builder.equality(equalSides.get(row), equalities.get(row));
    }
    for (int row = 0; row < inequalities.size(); row++) {
      builder.inequality(upperSides.get(row), inequalities.get(row));
    }
    return builder;
  }

  /** Returns b. Its ADMM solver numbers these rows after the {@link #equalityCount} equalities. */
  double[] upperSides() {
    return upperSides.stream().mapToDouble(side -> side).toArray();
  }

  int equalityCount() {
    return equalities.size();
  }

  /** Builds the QP anew in ojAlgo's modelling layer, which presolves and scales it. */
  ExpressionsBasedModel model(Optimisation.Options options) {
    var model = new ExpressionsBasedModel(options);
    Expression objective = model.newExpression("objective").weight(1);
    for (int j = 0; j < program.variableCount(); j++) {
      Variable variable = model.newVariable("x" + j).weight(program.cost(j));
      if (Double.isFinite(program.lower(j))) {
        variable.lower(program.lower(j));
      }
      if (Double.isFinite(program.upper(j))) {
        variable.upper(program.upper(j));
      }
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      objective.set(
          program.quadraticFirst(k), program.quadraticSecond(k), program.quadraticValue(k));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      Expression sum = model.newExpression("r" + row);
      if (Double.isFinite(program.rowLower(row))) {
        sum.lower(program.rowLower(row));
      }
      if (Double.isFinite(program.rowUpper(row))) {
        sum.upper(program.rowUpper(row));
      }
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        sum.set(program.column(entry), program.coefficient(entry));
      }
    }
    return model;
  }
}
