package io.mbikit.core.algorithms;

import io.mbikit.api.Check;
import io.mbikit.api.ModelException;
import io.mbikit.api.Status;
import io.mbikit.api.Stop;
import io.mbikit.api.spi.Outcome;
import io.mbikit.core.agent.Agent;
import io.mbikit.core.agent.AgentAlgorithm;
import io.mbikit.core.agent.Coordinator;
import io.mbikit.core.agent.Penalty;
import io.mbikit.core.agent.Reports;
import io.mbikit.core.agent.Response;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The penalization-enhanced maximum block improvement of Le and Malikopoulos (arXiv:2409.10864,
 * section III-B). Coupling rows are hard, and local rows are penalised with a weight ρ (eq. 13,
 * 14).
 *
 * <pre>
 * repeat, from a point that meets the coupling rows:
 *   each agent finds its best response to its neighbours' contributions (eq. 15)
 *   each that gains sends its priority, by default that gain, to its neighbours
 *   each whose priority beats all its neighbours' moves
 * until nobody gains
 * </pre>
 *
 * <p>Where messages can be lost or late, an agent also waits until its priority is acknowledged. Of
 * two neighbours that claim a move, the one that does so last then knows of the other's claim or
 * move, so no move rests on an old contribution, and the coupling rows hold in every round.
 */
public final class PenalizedMbi implements AgentAlgorithm {
  /** The default weight is raised by this factor, this many times, while local rows stay broken. */
  private static final double RAISE = 10;

  private static final int RAISES = 4;

  /** A schedule is followed this far past a stall, in search of a larger weight. */
  private static final int LOOK_AHEAD = 1_000;

  /** The growth after which a scheduled weight is held, since no solver could honour more. */
  private static final double MOST_GROWTH = 1e9;

  private static final int NOBODY = -1;

  private final Selection selection;
  private final @Nullable IntToDoubleFunction schedule;
  private final double tolerance;

  /** Takes the paper's rule, and an exact penalty whose weight comes from the data. */
  public PenalizedMbi() {
    this(Selection.localBest(), null, 0);
  }

  private PenalizedMbi(
      Selection selection, @Nullable IntToDoubleFunction schedule, double tolerance) {
    MethodOptions.require(tolerance >= 0, "The tolerance must be 0 or more", tolerance);
    this.tolerance = tolerance;
    this.selection = selection;
    this.schedule = schedule;
  }

  public PenalizedMbi withSelection(Selection rule) {
    return new PenalizedMbi(rule, schedule, tolerance);
  }

  /**
   * Keeps local rows soft, at a weight for each round from 0. Rounds that only wait for messages
   * are not counted. If nobody gains while a local row is broken, it skips to the next larger
   * weight.
   */
  public PenalizedMbi withPenalty(IntToDoubleFunction weightInRound) {
    return new PenalizedMbi(selection, weightInRound, tolerance);
  }

  /**
   * Also stops once a round between feasible points gains less than this fraction of the cost's
   * {@link Coordinator#magnitude}. The point is then not known to be block-optimal. The default is
   * 0.
   */
  public PenalizedMbi withTolerance(double fraction) {
    return new PenalizedMbi(selection, schedule, fraction);
  }

  @Override
  public Stop coordinate(Coordinator all) {
    if (all.couplingViolation() > Check.TOLERANCE) {
      throw new ModelException("The paper's algorithm needs a start that meets every coupling row");
    }
    double first = schedule == null ? firstWeight(all) : schedule.applyAsDouble(0);
    double exact = schedule == null ? 1 : 0;
    int seed = Long.hashCode(all.seed());
    int lastMover = NOBODY;
    for (int stage = 0; ; ) {
      double weight = weight(first, stage);
      double before = all.feasible() ? all.cost() : Double.POSITIVE_INFINITY;
      Reports proposals = all.step("propose", weight, exact, seed, lastMover);
      int chosen =
          selection.global() && proposals.has("priority") ? proposals.argmax("priority") : NOBODY;
      Reports moves = all.step("move", weight, exact, chosen);
      all.endRound();
      if (moves.has("moved")) {
        if (tolerance > 0 && before - all.cost() < tolerance * all.magnitude(all.cost())) {
          return Stop.CONVERGED;
        }
        lastMover = chosen;
        stage += schedule == null ? 0 : 1;
      } else if (!moves.has("waiting")) {
        int next = all.feasible() ? stage : nextLargerWeight(first, stage);
        if (next == stage) {
          return conclude(all, moves);
        }
        stage = next;
      }
    }
  }

  @Override
  public void step(Agent agent, String step, double[] given) {
    switch (step) {
      case "weigh" -> agent.report("weight", agent.sufficientPenalty());
      case "propose" -> propose(agent, respond(agent, given), (int) given[2], (int) given[3]);
      case "move" -> move(agent, respond(agent, given), (int) given[2]);
      default -> throw new IllegalArgumentException("There is no step " + step);
    }
  }

  private static Response respond(Agent agent, double[] given) {
    return agent.bestResponse(new Penalty(given[0], given[1] != 0));
  }

  private void propose(Agent agent, Response best, int seed, int lastMover) {
    double[] claim = agent.state("mbi.priority", 1);
    if (best.gain() > 0) {
      claim[0] = selection.priority(new Bid(agent.index(), best.gain(), lastMover, seed));
      if (!Double.isFinite(claim[0])) {
        throw new ModelException("A selection rule gave the priority " + claim[0]);
      }
      agent.send(claim[0]);
      agent.report("priority", claim[0]);
    } else {
      claim[0] = Double.NaN;
      agent.send();
    }
  }

  private void move(Agent agent, Response best, int chosen) {
    if (best.gain() > 0
        && (!selection.global() || agent.index() == chosen)
        && agent.acknowledged()
        && beatsNeighbours(agent, agent.state("mbi.priority", 1)[0])) {
      agent.moveTo(best.values());
      agent.report("moved", 1);
    } else if (best.gain() > 0 || !agent.acknowledged()) {
      agent.report("waiting", 1);
    } else if (best.outcome() == Outcome.UNBOUNDED) {
      agent.report("unbounded", 1);
    } else if (best.outcome() != Outcome.OPTIMAL || !best.found()) {
      agent.report("unproved", 1);
    }
  }

  private static boolean beatsNeighbours(Agent agent, double own) {
    for (int neighbour : agent.neighbours()) {
      double[] theirs = agent.received(neighbour);
      if (theirs.length > 0
          && (theirs[0] > own || (theirs[0] == own && neighbour < agent.index()))) {
        return false;
      }
    }
    return !Double.isNaN(own);
  }

  private static Stop conclude(Coordinator all, Reports last) {
    if (all.feasible() && last.has("unbounded")) {
      all.prove(Status.UNBOUNDED);
    }
    if (!last.has("unproved")) {
      all.prove(Status.BLOCK_OPTIMAL);
    }
    return Stop.CONVERGED;
  }

  private static double firstWeight(Coordinator all) {
    double largest = all.step("weigh").max("weight");
    return largest > 0 ? largest : 1;
  }

  private double weight(double first, int stage) {
    return schedule == null
        ? first * Math.pow(RAISE, Math.min(stage, RAISES))
        : Math.min(schedule.applyAsDouble(stage), MOST_GROWTH * first);
  }

  private int nextLargerWeight(double first, int stage) {
    for (int later = stage + 1; later <= stage + LOOK_AHEAD; later++) {
      if (weight(first, later) > weight(first, stage)) {
        return later;
      }
    }
    return stage;
  }

  private record Bid(int agent, double gain, int lastMover, int seed)
      implements Selection.Candidate {
    @Override
    public double random() {
      long own = new SplittableRandom(((long) seed << Integer.SIZE) + agent).nextLong();
      return new SplittableRandom(own ^ Double.doubleToLongBits(gain)).nextDouble();
    }
  }

  @Override
  public String name() {
    return "paper";
  }

  @Override
  public Map<String, String> options() {
    return Map.of("selection", selection.name(), "tolerance", Double.toString(tolerance));
  }

  /** Takes {@code selection}, the name of a rule, and {@code tolerance}. */
  @Override
  public PenalizedMbi withOptions(Map<String, String> options) {
    var given = new MethodOptions(name(), options, "selection", "tolerance");
    return new PenalizedMbi(
        given.has("selection") ? Selection.named(given.text("selection")) : selection,
        schedule,
        given.has("tolerance") ? given.number("tolerance") : tolerance);
  }
}
