package io.mbikit.benchmarks.jmh;

import io.mbikit.benchmarks.problems.AgentProblem;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.UpdatableSolver;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The vehicle QP on ojAlgo itself, without our adapter and its checks. Condensing the problem and
 * filling the matrices are not timed.
 */
@OperationsPerInvocation(AgentProblem.CASES)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class OjAlgoBenchmark extends CaseWorkload {
  /** The ways to have ojAlgo solve a QP: through its modelling layer, or from matrices. */
  public enum Setting {
    MODEL_DEFAULT,
    MODEL_DENSE,
    MODEL_ADMM,
    MATRIX_DENSE,
    MATRIX_ITERATIVE,
    MATRIX_ADMM;

    /** Tells whether it goes through the modelling layer, which has no re-solve of rows. */
    public boolean modelled() {
      return name().startsWith("MODEL");
    }
  }

  @Param({"VEHICLE", "CONDENSED"})
  public AgentProblem problem;

  @Param public Setting setting;

  private List<OjAlgoQp> qps;
  private List<ConvexSolver.Builder> builders;
  private List<double[]> sides;
  private Optimisation.Options options;
  private @Nullable UpdatableSolver admm;
  private Optimisation.Result last;

  @Setup
  public void translate() {
    System.setProperty("shut.up.ojAlgo", "true");
    useCases(problem);
    qps = cases.stream().map(OjAlgoQp::new).toList();
    builders = qps.stream().map(OjAlgoQp::matrices).toList();
    sides = qps.stream().map(OjAlgoQp::upperSides).toList();
    options = new Optimisation.Options();
    options.time_abort = 1000; // Its active set can cycle.
    switch (setting) {
      case MODEL_DEFAULT -> {}
      case MODEL_ADMM -> options.convex().algorithm(ConvexSolver.Algorithm.ADMM);
      case MODEL_DENSE, MATRIX_DENSE -> options.sparse = false;
      case MATRIX_ITERATIVE -> options.sparse = true;
      case MATRIX_ADMM -> options.experimental = true;
    }
    if (!setting.modelled()) {
      ConvexSolver solver = builders.get(cases.size() - 1).build(options);
      last = solver.solve();
      admm = setting == Setting.MATRIX_ADMM ? (UpdatableSolver) solver : null;
    }
  }

  @Benchmark
  @Override
  public double[][] cold() {
    called();
    for (int index = 0; index < cases.size(); index++) {
      keep(
          index,
          setting.modelled()
              ? qps.get(index).model(options).minimise()
              : builders.get(index).build(options).solve());
    }
    return points;
  }

  /** ADMM takes new sides in place. The active set is built anew and given the last point. */
  @Benchmark
  @Override
  public double[][] warm() {
    if (setting.modelled()) {
      return cold();
    }
    called();
    for (int index = 0; index < cases.size(); index++) {
      if (admm == null) {
        var start = new Optimisation.Result(Optimisation.State.APPROXIMATE, last);
        keep(index, builders.get(index).build(options).solve(start));
      } else {
        update(admm, index);
        keep(index, admm.solve());
      }
    }
    return points;
  }

  private void update(UpdatableSolver solver, int index) {
    double[] before = sides.get(Math.floorMod(index - 1, cases.size()));
    double[] now = sides.get(index);
    for (int row = 0; row < now.length; row++) {
      if (now[row] != before[row]) {
        int number = qps.get(index).equalityCount() + row;
        solver.updateRange(number, Double.NEGATIVE_INFINITY, now[row]);
      }
    }
  }

  private void keep(int index, Optimisation.Result result) {
    last = result;
    for (int j = 0; j < points[index].length; j++) {
      points[index][j] = result.doubleValue(j);
    }
  }
}
