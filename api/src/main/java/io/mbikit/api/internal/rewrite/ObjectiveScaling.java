package io.mbikit.api.internal.rewrite;

import io.mbikit.api.internal.MutableProgram;
import io.mbikit.api.spi.Answer;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Program;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Brings an objective to a size at which a solver's absolute tolerances are small beside it.
 *
 * <pre>
 * min f(x)   becomes   min factor·f(x)
 * </pre>
 *
 * <p>The factor is a power of two, so nothing is rounded.
 */
public record ObjectiveScaling(double factor) {
  public static final ObjectiveScaling NONE = new ObjectiveScaling(1);

  /** An objective is scaled up if all its coefficients are below this. */
  private static final double SMALL = 0x1p-10;

  /** It is scaled down if most are above this. A few large ones are often mere penalties. */
  private static final double LARGE = 0x1p14;

  /** Exponents are multiples of this, so that a change of costs seldom changes the factor. */
  private static final int STEP = 8;

  /** Scaling up takes no penalty beyond this. */
  private static final double MAX_PENALTY = 0x1p40;

  /** Chooses the factor for a program's quadratic terms and penalties, and these costs. */
  public static ObjectiveScaling of(Program program, IntToDoubleFunction cost) {
    double largest = 0;
    int count = 0;
    int large = 0;
    long exponents = 0;
    int variables = program.variableCount();
    for (int k = 0; k < variables + program.quadraticCount(); k++) {
      double size =
          Math.abs(k < variables ? cost.applyAsDouble(k) : program.quadraticValue(k - variables));
      largest = size > largest ? size : largest;
      count += size > 0 ? 1 : 0;
      if (size > LARGE) {
        large++;
        exponents += Math.getExponent(size);
      }
    }
    if (2 * large > count) {
      return nearest(STEP / 2.0 - (double) exponents / large);
    }
    if (largest == 0 || largest >= SMALL) {
      return NONE;
    }
    double limit = Math.max(largest, largestPenalty(program) / MAX_PENALTY);
    return nearest(Math.max(0, -Math.getExponent(limit)));
  }

  private static ObjectiveScaling nearest(double exponent) {
    int rounded = STEP * (int) Math.round(exponent / STEP);
    return new ObjectiveScaling(Math.scalb(1.0, Math.min(rounded, Double.MAX_EXPONENT / 2)));
  }

  private static double largestPenalty(Program program) {
    double largest = 0;
    for (int row = 0; program.hasSoftRows() && row < program.rowCount(); row++) {
      largest = Math.max(largest, program.penalty(row) == Program.HARD ? 0 : program.penalty(row));
    }
    return largest;
  }

  public Program apply(Program program) {
    if (factor == 1) {
      return program;
    }
    var source = new MutableProgram(program);
    Program.Builder scaled = source.copyVariables(true).addConstant(factor * program.constant());
    for (int i = 0; i < program.variableCount(); i++) {
      scaled.addCost(i, factor * program.cost(i));
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      scaled.addQuadratic(
          program.quadraticFirst(k),
          program.quadraticSecond(k),
          factor * program.quadraticValue(k));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      source.copyEntries(row, scaled);
      scaled.endRow(program.rowLower(row), program.rowUpper(row), factor * program.penalty(row));
    }
    return scaled.build();
  }

  /** Returns limits that mean the same for the scaled program. */
  public Limits apply(Limits limits) {
    if (factor == 1) {
      return limits;
    }
    Limits scaled =
        limits.withAbsoluteGap(factor * limits.absoluteGap()).withTarget(factor * limits.target());
    return TranslatedMonitor.of(scaled, point -> point, bound -> bound / factor, point -> point);
  }

  /** Returns an answer to the scaled program as one to the original. */
  public Answer undo(Answer answer) {
    double[] duals = answer.duals();
    return factor == 1
        ? answer
        : answer
            .withBound(answer.bound() / factor)
            .withDuals(duals == null ? null : Arrays.stream(duals).map(y -> y / factor).toArray());
  }
}
