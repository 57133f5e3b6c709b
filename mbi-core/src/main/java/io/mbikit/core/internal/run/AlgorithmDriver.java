package io.mbikit.core.internal.run;

import io.mbikit.api.Status;
import io.mbikit.api.Stop;
import io.mbikit.core.agent.AgentAlgorithm;
import io.mbikit.core.agent.Channel;
import io.mbikit.core.agent.Coordinator;
import io.mbikit.core.agent.Reports;
import io.mbikit.core.internal.execution.Standing;
import io.mbikit.core.internal.execution.Step;
import io.mbikit.core.internal.execution.StepReport;
import java.util.BitSet;

/** A solve as one {@link AgentAlgorithm} sees it. */
final class AlgorithmDriver implements Coordinator {
  /** A round may finish after a limit has passed, but not one of more steps than this. */
  private static final int STEPS_BETWEEN_CHECKS = 16;

  private static final int MOST_STEPS_IN_A_ROUND = 100_000;

  private static final double[] NO_PARAMETERS = {};

  private final SolveState run;
  private final AgentAlgorithm algorithm;
  private final String phase;

  private Standing standing;

  private BitSet moved = new BitSet();
  private long steps;
  private int unacknowledged;

  /** What a back end failed of in the latest round in which agents did anything. */
  private Stop failure = Stop.CONVERGED;

  private boolean freshRound;

  AlgorithmDriver(SolveState run, AgentAlgorithm algorithm, String phase) {
    this.run = run;
    this.algorithm = algorithm;
    this.phase = phase;
    if (!run.ahead.isEmpty()) {
      run.followAgents();
    }
    standing = run.solution.standing();
  }

  /** An algorithm that has come to rest has not converged if a back end gave up on the way. */
  Stop drive() {
    Stop stop = algorithm.coordinate(this);
    return stop == Stop.CONVERGED ? failure : stop;
  }

  @Override
  public Reports step(String step, double... parameters) {
    if (step.equals(Step.IDLE)) {
      throw new IllegalArgumentException("A step needs a name");
    }
    Reports reports = perform(step, parameters.clone());
    if (reports.has(Step.INFEASIBLE)) {
      prove(Status.INFEASIBLE);
    }
    if (reports.has(Step.FAILURE)) {
      failure = Step.OUTCOMES.get((int) reports.max(Step.FAILURE)).stop();
    } else if (freshRound) {
      failure = Stop.CONVERGED;
    }
    freshRound = false;
    return reports;
  }

  private Reports perform(String step, double[] parameters) {
    if (steps == MOST_STEPS_IN_A_ROUND) {
      throw new IllegalStateException(
          "'" + algorithm.name() + "' has made " + steps + " steps without calling endRound()");
    }
    if (steps++ % STEPS_BETWEEN_CHECKS == 0) {
      run.beginRound();
    }
    StepReport report =
        run.executor.step(new Step(algorithm, step, parameters, run.log.rounds()), run.limits);
    standing = report.standing();
    unacknowledged = report.unacknowledged();
    moved.or(report.moved());
    run.ahead.or(report.moved());
    run.priced |= report.priced();
    run.log.count(report.messages(), report.numbers());
    if (!report.moved().isEmpty()) {
      run.incumbent.offerAgents(standing);
    }
    return report;
  }

  @Override
  public void endRound() {
    BitSet movers = moved;
    moved = new BitSet();
    steps = 0;
    freshRound = true;
    run.endRound(phase, standing, movers);
  }

  @Override
  public void awaitDelivery() {
    while (unacknowledged > 0) {
      perform(Step.IDLE, NO_PARAMETERS);
      if (unacknowledged > 0) {
        endRound();
      }
    }
  }

  @Override
  public int agents() {
    return run.parts.agents();
  }

  @Override
  public long seed() {
    return run.options.seed;
  }

  @Override
  public Channel channel() {
    return run.options.channel;
  }

  @Override
  public double cost() {
    return standing.cost();
  }

  @Override
  public double couplingViolation() {
    return standing.coupling();
  }

  @Override
  public boolean feasible() {
    return standing.feasible();
  }

  @Override
  public double bestCost() {
    return run.incumbent.cost();
  }

  @Override
  public double magnitude(double cost) {
    return run.parts.scale().magnitude(cost);
  }

  @Override
  public void raiseBound(double bound) {
    run.raiseBound(bound);
  }

  @Override
  public void prove(Status status) {
    switch (status) {
      case BLOCK_OPTIMAL -> run.incumbent.certify(standing);
      case INFEASIBLE, UNBOUNDED -> throw Halt.proving(status);
      default ->
          throw new IllegalArgumentException("A run finds out for itself if it is " + status);
    }
  }
}
