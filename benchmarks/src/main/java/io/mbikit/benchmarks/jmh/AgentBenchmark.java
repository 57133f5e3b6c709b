package io.mbikit.benchmarks.jmh;

import io.mbikit.api.SolverException;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Solver;
import io.mbikit.api.spi.Solvers;
import io.mbikit.api.spi.Workspace;
import io.mbikit.api.spi.Workspaces;
import io.mbikit.benchmarks.problems.AgentProblem;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One agent's program on one back end. Copying out and checking the point are timed too. */
@OperationsPerInvocation(AgentProblem.CASES)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class AgentBenchmark extends CaseWorkload {
  @Param({"VEHICLE", "CHARGER"})
  public AgentProblem problem;

  @Param({"builtin", "ojalgo"})
  public String solver;

  private final Limits exact = Limits.none();
  private Solver backEnd;
  private Map<String, String> options;
  private Workspace kept;
  private int[] changingRows;
  private long pivots;
  private long nodes;

  @Setup
  public void open() {
    useCases(problem);
    backEnd = Solvers.installed().get(solver);
    // A factorisation that was kept from an earlier workspace would not be a cold start.
    options = solver.equals("builtin") ? Map.of("share-factors", "false") : Map.of();
    Program last = cases.get(cases.size() - 1);
    changingRows =
        IntStream.range(0, last.rowCount())
            .filter(row -> cases.stream().anyMatch(c -> c.rowUpper(row) != last.rowUpper(row)))
            .toArray();
    kept = Workspaces.open(backEnd, last, options);
    solve(kept, cases.size() - 1);
  }

  @TearDown
  public void close() {
    kept.close();
  }

  /** Loads, solves and closes each case. */
  @Benchmark
  @Override
  public double[][] cold() {
    begin();
    for (int index = 0; index < cases.size(); index++) {
      try (Workspace workspace = Workspaces.open(backEnd, cases.get(index), options)) {
        solve(workspace, index);
      }
    }
    return points;
  }

  /** Turns one workspace into each case by changing right-hand sides. */
  @Benchmark
  @Override
  public double[][] warm() {
    begin();
    for (int index = 0; index < cases.size(); index++) {
      Program next = cases.get(index);
      for (int row : changingRows) {
        kept.setRowBounds(row, next.rowLower(row), next.rowUpper(row));
      }
      solve(kept, index);
    }
    return points;
  }

  @Override
  public Map<String, Long> counts() {
    return Map.of("pivots", pivots, "nodes", nodes);
  }

  private void begin() {
    called();
    pivots = 0;
    nodes = 0;
  }

  private void solve(Workspace workspace, int index) {
    Outcome outcome = workspace.solve(exact);
    if (!workspace.hasPoint()) {
      throw new SolverException("Solver '" + solver + "' found no point: " + outcome);
    }
    workspace.point(points[index]);
    pivots += workspace.pivots();
    nodes += workspace.nodes();
  }
}
