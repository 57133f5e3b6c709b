package io.mbikit.core.internal.agents;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Finds one agent's best response to its neighbours' contributions. Every solve starts from a
 * forgetful workspace, so that an agent that is placed again after a fault gives the same answers.
 */
final class Responder implements AutoCloseable {
  /** A gain under this fraction of the agent's cost is no gain. */
  private static final double GAIN_TOLERANCE = 1e-8;

  private static final double LEAST_GAIN = 1e-7;

  private final Block block;
  private final Backend backend;
  private @Nullable Workspace hard;
  private @Nullable Workspace soft;
  private double softWeight;

  /** Values and what they gain; {@code proved} if no values gain more. */
  @SuppressWarnings("ArrayRecordComponent")
  record Response(double[] values, double gain, boolean proved, boolean unbounded) {
    /** Returns what is left of this response once the agent has moved to it. */
    Response taken() {
      return new Response(values, 0, proved, unbounded);
    }
  }

  Responder(Block block, Backend backend) {
    this.block = block;
    this.backend = backend;
  }

  Response respond(Member self, Penalty penalty, Limits limits) {
    if (block.program().variableCount() == 0) {
      return new Response(self.values(), 0, true, false);
    }
    if (Backend.expired(limits)) {
      return new Response(self.values(), 0, false, false);
    }
    if (penalty.largeEnough() || block.localRows() == 0) {
      if (hard == null) {
        hard = backend.open(block.program());
      }
      Response response = solve(hard, self, penalty.weight(), limits);
      if (hard.hasPoint() || block.violation(self.values()) == 0 || Backend.expired(limits)) {
        return response;
      }
    }
    Response response = solve(softWorkspace(penalty.weight()), self, penalty.weight(), limits);
    // With soft rows, a ray may only show that the weight is too small.
    return new Response(response.values(), response.gain(), response.proved(), false);
  }

  private Workspace softWorkspace(double weight) {
    if (soft == null || softWeight != weight) {
      if (soft != null) {
        soft.close();
        soft = null;
      }
      soft = backend.open(Programs.copy(block, block.program().rowCount(), weight, false).build());
      softWeight = weight;
    }
    return soft;
  }

  private Response solve(Workspace workspace, Member self, double weight, Limits limits) {
    Program program = block.program();
    double[] present = self.values();
    setLinks(workspace, self);
    workspace.forget();
    if (program.integerCount() > 0) {
      workspace.setStart(present);
    }
    Outcome outcome = backend.solve(workspace, limits);
    boolean unbounded = outcome == Outcome.UNBOUNDED;
    if (unbounded) {
      backend.solveWithoutCosts(workspace, program, limits);
    }
    double[] values = workspace.hasPoint() ? Backend.point(workspace, program) : null;
    for (int i = 0; unbounded && i < program.variableCount(); i++) {
      workspace.setCost(i, program.cost(i));
    }
    if (values == null || !keepsLinks(self, values)) {
      return new Response(present, 0, false, unbounded);
    }
    double cost = block.cost(present);
    double repaired = block.violation(present) - block.violation(values);
    double gain = cost - block.cost(values) + weight * repaired;
    boolean proved = outcome == Outcome.OPTIMAL;
    return gain > LEAST_GAIN + GAIN_TOLERANCE * Math.abs(cost)
        ? new Response(values, gain, proved, unbounded)
        : new Response(present, 0, proved, unbounded);
  }

  private void setLinks(Workspace workspace, Member self) {
    Program program = block.program();
    for (int link = 0; link < block.links(); link++) {
      int row = block.localRows() + link;
      double total = self.totals()[link];
      double others = total - block.share(link, self.values());
      double lower = program.rowLower(row);
      double upper = program.rowUpper(row);
      if (lower < upper) {
        lower = Programs.admit(lower, total, -1);
        upper = Programs.admit(upper, total, 1);
      }
      workspace.setRowBounds(row, lower - others, upper - others);
    }
  }

  private boolean keepsLinks(Member self, double[] values) {
    Program program = block.program();
    for (int link = 0; link < block.links(); link++) {
      int row = block.localRows() + link;
      double total =
          self.totals()[link] - block.share(link, self.values()) + block.share(link, values);
      if (Block.breach(total, program.rowLower(row), program.rowUpper(row)) != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() {
    if (hard != null) {
      hard.close();
    }
    if (soft != null) {
      soft.close();
    }
  }
}
