package io.mbikit.solver.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPModelRequest.SolverType;
import io.mbikit.api.SolverException;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Program;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns programs into requests for the engine that honours all of each. */
final class Requests {
  private static final String GLOP_PREFIX = "glop.";

  /** The root of a square's value at its far tangents. */
  private static final double FAR = 1e3;

  /** SCIP stalls on squares that it fails to see as convex, and is slow to probe through them. */
  private static final String FOR_SQUARES =
      """
      expr/pow/expandmaxexponent = 1
      constraints/nonlinear/assumeconvex = TRUE
      limits/gap = 1e-8
      propagating/probing/maxprerounds = 0
      """;

  private final StringBuilder glopParameters = new StringBuilder();
  private final StringBuilder scipParameters = new StringBuilder("misc/catchctrlc = FALSE\n");

  /** Takes options named {@code glop.FIELD} for GLOP, and any other as a parameter of SCIP. */
  Requests(Map<String, String> options) {
    new TreeMap<>(options)
        .forEach(
            (key, value) -> {
              // Both engines read their parameters as text, where these would start another one.
              if (!key.matches("[\\w./-]+") || !value.matches("[\\w./+-]+")) {
                throw new SolverException(
                    "Solver 'ortools' cannot take the option '"
                        + key
                        + "' = '"
                        + value
                        + "': use only letters, digits and _ . / + -");
              }
              if (key.startsWith(GLOP_PREFIX)) {
                glopParameters.append(key.substring(GLOP_PREFIX.length()) + ": " + value + "\n");
              } else {
                scipParameters.append(key + " = " + value + "\n");
              }
            });
  }

  static boolean isLinear(Program program) {
    return program.integerCount() == 0 && program.quadraticCount() == 0;
  }

  MPModelRequest of(Program program, double @Nullable [] start, Limits limits) {
    MPModelProto.Builder model = model(program);
    MPModelRequest.Builder request = MPModelRequest.newBuilder();
    if (isLinear(program)) {
      request.setSolverType(SolverType.GLOP_LINEAR_PROGRAMMING);
      request.setSolverSpecificParameters(glopParameters.toString());
    } else {
      request.setSolverType(SolverType.SCIP_MIXED_INTEGER_PROGRAMMING);
      String tuning = program.quadraticCount() > 0 ? FOR_SQUARES : "";
      request.setSolverSpecificParameters(tuning + scipParameters + scipLimits(limits));
      if (start != null) {
        addHint(program, start, model);
      }
    }
    return request.setModel(model).build();
  }

  private static MPModelProto.Builder model(Program program) {
    MPModelProto.Builder model = MPModelProto.newBuilder().setObjectiveOffset(program.constant());
    for (int i = 0; i < program.variableCount(); i++) {
      model
          .addVariableBuilder()
          .setLowerBound(side(program.lower(i)))
          .setUpperBound(side(program.upper(i)))
          .setIsInteger(program.isInteger(i))
          .setObjectiveCoefficient(program.cost(i));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      MPConstraintProto.Builder sum = model.addConstraintBuilder();
      sum.setLowerBound(side(program.rowLower(row))).setUpperBound(side(program.rowUpper(row)));
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        sum.addVarIndex(program.column(entry)).addCoefficient(program.coefficient(entry));
      }
    }
    // Each square gets a variable that is at least as large. Unlike the hidden variable of
    // OR-Tools' own quadratic objective, these can be given values, so that a start is complete.
    for (int k = 0; k < program.quadraticCount(); k++) {
      model.addVariableBuilder().setLowerBound(0).setObjectiveCoefficient(1);
      model
          .addGeneralConstraintBuilder()
          .getQuadraticConstraintBuilder()
          .addQvar1Index(program.quadraticFirst(k))
          .addQvar2Index(program.quadraticFirst(k))
          .addQcoefficient(program.quadraticValue(k))
          .addVarIndex(program.variableCount() + k)
          .addCoefficient(-1)
          .setUpperBound(0);
      addFarTangents(program, k, model);
    }
    return model;
  }

  /**
   * On an open side, a far tangent keeps the first LP bounded. SCIP recovers badly if it is not.
   */
  private static void addFarTangents(Program program, int term, MPModelProto.Builder model) {
    int base = program.quadraticFirst(term);
    for (double side : new double[] {program.lower(base), program.upper(base)}) {
      if (Double.isInfinite(side)) {
        model
            .addConstraintBuilder()
            .addVarIndex(base)
            .addCoefficient(Math.copySign(FAR, side) * Math.sqrt(program.quadraticValue(term)) * 2)
            .addVarIndex(program.variableCount() + term)
            .addCoefficient(-1)
            .setUpperBound(FAR * FAR);
      }
    }
  }

  private static void addHint(Program program, double[] start, MPModelProto.Builder model) {
    for (int i = 0; i < program.variableCount(); i++) {
      model.getSolutionHintBuilder().addVarIndex(i).addVarValue(start[i]);
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      double base = start[program.quadraticFirst(k)];
      model
          .getSolutionHintBuilder()
          .addVarIndex(program.variableCount() + k)
          .addVarValue(program.quadraticValue(k) * base * base);
    }
  }

  private static String scipLimits(Limits limits) {
    var text = new StringBuilder();
    if (limits.gap() > 0) {
      text.append("limits/gap = " + Math.min(limits.gap(), 1e20) + "\n");
    }
    if (limits.absoluteGap() > 0) {
      text.append("limits/absgap = " + Math.min(limits.absoluteGap(), 1e20) + "\n");
    }
    if (limits.target() > -1e20) {
      text.append("limits/primal = " + Math.min(limits.target(), 1e19) + "\n");
    }
    if (limits.nodes() < Long.MAX_VALUE) {
      text.append("limits/totalnodes = " + Math.max(1, limits.nodes()) + "\n");
    }
    return text.toString();
  }

  /** OR-Tools refuses a finite bound that SCIP would take for infinite. */
  private static double side(double value) {
    return Math.abs(value) >= 1e20 ? value * Double.POSITIVE_INFINITY : value;
  }
}
