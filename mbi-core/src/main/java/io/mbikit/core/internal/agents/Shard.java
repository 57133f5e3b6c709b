package io.mbikit.core.internal.agents;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.SolverChoice;
import io.mbikit.core.internal.agents.Responder.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The agents that live in one process. Of all others it learns only their contributions to shared
 * rows and their gains, by {@link Mail}. One thread calls it at a time.
 *
 * <p>A round is {@link #propose}, an exchange of mail between all shards, {@link #commit}, and a
 * second exchange. {@link #adopt} is followed by one exchange. Answers depend on the values alone
 * and not on how they were reached, so fresh shards can go on from any finished round.
 */
public final class Shard implements AutoCloseable {
  private final Block[] blocks;
  private final Wiring wiring;
  private final Ledger ledger;
  private final Post post;
  private final Backend backend;
  private final Parallel parallel;
  private final Responder[] responders;
  private final PriceTaker[] priceTakers;

  /** Each agent's best response, or null if a neighbour has moved since it was found. */
  private final @Nullable Response[] responses;

  private final double[] gains;
  private final Map<Integer, Double> foreignGains = new HashMap<>();
  private @Nullable Penalty penalty;
  private long nanosPerTask;

  /**
   * Seats agents, all with the value zero.
   *
   * @param blocks the agents that live here, ascending
   * @param wiring the coupling rows that they are in
   * @param homes the shard of every other agent in that wiring
   */
  public Shard(
      Block[] blocks,
      Wiring wiring,
      Map<Integer, Integer> homes,
      SolverChoice choice,
      int threads) {
    this.blocks = blocks;
    this.wiring = wiring;
    ledger = new Ledger(blocks, wiring);
    post = new Post(wiring, homes);
    backend = new Backend(choice, new Usage());
    parallel = new Parallel(threads);
    responders = new Responder[blocks.length];
    priceTakers = new PriceTaker[blocks.length];
    Arrays.setAll(responders, seat -> new Responder(blocks[seat], backend));
    Arrays.setAll(priceTakers, seat -> new PriceTaker(blocks[seat], backend));
    responses = new Response[blocks.length];
    gains = new double[blocks.length];
  }

  /** Gives agents that live here new values. */
  public void adopt(List<Update> updates) {
    for (Update update : updates) {
      int seat = ledger.seat(update.agent());
      ledger.assign(seat, update.values(), post::sendShare);
      responses[seat] = null;
    }
  }

  /** Lets every agent whose neighbours have moved find its best response and announce its gain. */
  public void propose(Penalty newPenalty, Limits limits) {
    hearNeighbours();
    if (!newPenalty.equals(penalty)) {
      penalty = newPenalty;
      Arrays.fill(responses, null);
    }
    var stale = new IntList();
    for (int seat = 0; seat < blocks.length; seat++) {
      if (responses[seat] == null) {
        stale.add(seat);
      }
    }
    parallel.forEach(
        stale.size(),
        n -> {
          long start = System.nanoTime();
          int seat = stale.get(n);
          responses[seat] = responders[seat].respond(ledger.member(seat), newPenalty, limits);
          backend.usage().spent(blocks[seat].agent(), System.nanoTime() - start);
        });
    for (int seat = 0; seat < blocks.length; seat++) {
      double gain = response(seat).gain();
      if (gain != gains[seat]) {
        gains[seat] = gain;
        post.sendGain(blocks[seat], gain);
      }
    }
  }

  /** Moves each agent that gains more than all its neighbours; the lower index wins a tie. */
  public RoundReport commit() {
    var updates = new ArrayList<Update>();
    var movers = new HashMap<Integer, Response>();
    boolean proved = true;
    boolean unbounded = false;
    for (int seat = 0; seat < blocks.length; seat++) {
      Response response = response(seat);
      proved &= response.proved();
      unbounded |= response.unbounded();
      if (gains[seat] > 0 && beatsNeighbours(seat)) {
        ledger.assign(seat, response.values(), post::sendShare);
        updates.add(new Update(blocks[seat].agent(), response.values()));
        movers.put(seat, response.taken());
      }
    }
    hearNeighbours();
    // No neighbour of a mover has moved, so it is at its best response already.
    movers.forEach((seat, response) -> responses[seat] = response);
    return new RoundReport(updates, proved, unbounded);
  }

  /** Returns the mail written since the last call, by the shard that it is for. */
  public Map<Integer, Mail> takeMail() {
    return post.take();
  }

  public void receive(Mail mail) {
    for (Mail.Gain gain : mail.gains()) {
      foreignGains.put(gain.agent(), gain.amount());
    }
    for (Mail.Share share : mail.shares()) {
      ledger.hear(wiring.row(share.coupling()), share.agent(), share.amount());
    }
  }

  /**
   * Solves tasks whose leaders live here, and changes no values.
   *
   * @param visitors the tasks' agents that live elsewhere
   */
  public List<Answer> solve(List<Task> tasks, Map<Integer, Member> visitors, Limits limits) {
    hearNeighbours();
    Answer[] answers = new Answer[tasks.size()];
    long start = System.nanoTime();
    parallel.forEach(
        answers.length, nanosPerTask, n -> answers[n] = solve(tasks.get(n), visitors, limits));
    nanosPerTask = (System.nanoTime() - start) / Math.max(1, answers.length);
    return List.of(answers);
  }

  public Usage.Summary usage() {
    return backend.usage().summary();
  }

  private Answer solve(Task task, Map<Integer, Member> visitors, Limits limits) {
    if (Backend.expired(limits)) {
      return new Answer(Outcome.INTERRUPTED, false, List.of(), Double.NEGATIVE_INFINITY, 0);
    }
    long start = System.nanoTime();
    int[] agents = task.agents();
    Answer answer;
    if (task instanceof GroupTask group) {
      Member[] members = new Member[agents.length];
      for (int m = 0; m < members.length; m++) {
        int seat = ledger.seat(agents[m]);
        members[m] =
            seat >= 0 ? ledger.member(seat) : Objects.requireNonNull(visitors.get(agents[m]));
      }
      answer = new GroupProgram(group, members).solve(backend, limits);
    } else {
      answer = priceTakers[ledger.seat(task.leader())].solve((PriceTask) task, limits);
    }
    long each = (System.nanoTime() - start) / agents.length;
    for (int agent : agents) {
      backend.usage().spent(agent, each);
    }
    return answer;
  }

  private Response response(int seat) {
    return Objects.requireNonNull(responses[seat], "commit must follow propose");
  }

  private boolean beatsNeighbours(int seat) {
    int agent = blocks[seat].agent();
    for (int link = 0; link < blocks[seat].links(); link++) {
      int row = ledger.row(seat, link);
      for (int slot = wiring.firstSlot(row); slot < wiring.endSlot(row); slot++) {
        int other = wiring.member(slot);
        int otherSeat = ledger.seat(other);
        double gain = otherSeat >= 0 ? gains[otherSeat] : foreignGains.getOrDefault(other, 0.0);
        if (gain > gains[seat] || (gain == gains[seat] && other < agent)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Drops the response of each agent that shares a row with a changed contribution. */
  private void hearNeighbours() {
    for (int row : ledger.settle()) {
      for (int slot = wiring.firstSlot(row); slot < wiring.endSlot(row); slot++) {
        int seat = ledger.seat(wiring.member(slot));
        if (seat >= 0) {
          responses[seat] = null;
        }
      }
    }
  }

  @Override
  public void close() {
    for (int seat = 0; seat < blocks.length; seat++) {
      responders[seat].close();
      priceTakers[seat].close();
    }
  }
}
