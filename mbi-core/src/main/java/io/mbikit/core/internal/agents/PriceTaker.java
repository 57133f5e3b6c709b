package io.mbikit.core.internal.agents;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers one agent's {@link PriceTask}s. */
final class PriceTaker implements AutoCloseable {
  private final Block block;
  private final Backend backend;
  private @Nullable Workspace workspace;
  private Program opened;
  private double[] stiffness = {};
  private boolean relaxed;

  PriceTaker(Block block, Backend backend) {
    this.block = block;
    this.backend = backend;
    opened = block.program();
  }

  Answer solve(PriceTask task, Limits limits) {
    Program program = block.program();
    if (workspace == null
        || relaxed != task.relaxed()
        || !Arrays.equals(stiffness, task.stiffness())) {
      close();
      relaxed = task.relaxed();
      stiffness = task.stiffness();
      opened = pricedProgram();
      workspace = backend.open(opened);
    }
    double[] costs = new double[program.variableCount()];
    boolean priced = stiffness.length > 0;
    for (int link = 0; link < block.links(); link++) {
      int row = block.localRows() + link;
      priced |= task.prices()[link] != 0;
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        costs[program.column(entry)] += task.prices()[link] * program.coefficient(entry);
      }
    }
    for (int i = 0; i < costs.length; i++) {
      workspace.setCost(i, program.cost(i) + costs[i]);
    }
    workspace.forget();
    Limits bounded = limits.withNodes(task.nodes());
    Outcome outcome = backend.solve(workspace, bounded);
    double bound = workspace.bound();
    long nodes = workspace.nodes();
    if (outcome == Outcome.UNBOUNDED) {
      bound = Double.NEGATIVE_INFINITY;
      backend.solveWithoutCosts(workspace, program, bounded);
    }
    List<Update> point =
        workspace.hasPoint()
            ? List.of(new Update(block.agent(), Backend.point(workspace, opened)))
            : List.of();
    // Most runs ask only once, at no prices, so the workspace is kept only once prices appear.
    if (!priced) {
      close();
    }
    return new Answer(outcome, !point.isEmpty(), point, bound, nodes);
  }

  private Program pricedProgram() {
    Program own = block.program();
    Program.Builder priced = Programs.copy(block, block.localRows(), Program.HARD, relaxed);
    for (int link = 0; link < stiffness.length; link++) {
      int row = block.localRows() + link;
      for (int i = own.rowStart(row); i < own.rowEnd(row); i++) {
        for (int j = i; j < own.rowEnd(row); j++) {
          double product = (i == j ? 1 : 2) * own.coefficient(i) * own.coefficient(j);
          priced.addQuadratic(own.column(i), own.column(j), stiffness[link] * product);
        }
      }
    }
    return priced.build();
  }

  @Override
  public void close() {
    if (workspace != null) {
      workspace.close();
      workspace = null;
    }
  }
}
