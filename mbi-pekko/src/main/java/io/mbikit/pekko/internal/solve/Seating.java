package io.mbikit.pekko.internal.solve;

import io.mbikit.api.spi.Limits;
import io.mbikit.core.internal.agents.Answer;
import io.mbikit.core.internal.agents.Crew;
import io.mbikit.core.internal.agents.Penalty;
import io.mbikit.core.internal.agents.RoundReport;
import io.mbikit.core.internal.agents.Task;
import io.mbikit.core.internal.agents.Update;
import io.mbikit.core.internal.agents.Wiring;
import io.mbikit.pekko.internal.solve.Message.Cancel;
import io.mbikit.pekko.internal.solve.Message.Close;
import io.mbikit.pekko.internal.solve.Message.Count;
import io.mbikit.pekko.internal.solve.Message.Counted;
import io.mbikit.pekko.internal.solve.Message.Done;
import io.mbikit.pekko.internal.solve.Message.Failed;
import io.mbikit.pekko.internal.solve.Message.Round;
import io.mbikit.pekko.internal.solve.Message.Work;
import io.mbikit.pekko.internal.solve.Replies.Reply;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One placement of a solve's agents on workers, begun from the caller's record of all values. A
 * call that returns nothing has met a lost worker or a limit, and the seating is then of no use.
 */
final class Seating {
  /** How long workers have to hand in what they found, once a limit has passed. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final Duration COUNT_TIMEOUT = Duration.ofSeconds(5);

  private final Dispatch dispatch;
  private final Replies replies;
  private final int[] nodeOfAgent;
  private final Map<Integer, Seat> seats = new TreeMap<>();
  private final long id;
  private boolean cancelled;

  Seating(Crew.Job job, SolverNames solvers, int[] nodes, Dispatch dispatch, Replies replies) {
    this.dispatch = dispatch;
    this.replies = replies;
    int[] parts = Partition.of(job.decomposition(), nodes.length);
    nodeOfAgent = IntStream.of(parts).map(part -> nodes[part]).toArray();
    for (int agent = 0; agent < nodeOfAgent.length; agent++) {
      Seat seat = seats.computeIfAbsent(nodeOfAgent[agent], n -> new Seat(n, job, nodeOfAgent));
      double[] values = job.record().values(agent);
      if (!Arrays.equals(values, new double[values.length])) {
        seat.queue(new Update(agent, values));
      }
    }
    id = dispatch.open(replies, seating -> open(seating, solvers));
  }

  private void open(long seating, SolverNames solvers) {
    for (Seat seat : seats.values()) {
      replies.countSetup(dispatch.send(seat.node(), seat.open(seating, solvers)));
    }
  }

  void adopt(List<Update> updates) {
    updates.forEach(update -> seat(nodeOfAgent[update.agent()]).queue(update));
  }

  Optional<RoundReport> round(Penalty penalty, Limits limits) {
    var work = new TreeMap<Integer, Work>();
    seats.keySet().forEach(node -> work.put(node, new Round(penalty, Allowance.of(limits))));
    return call(work, limits).map(this::merge);
  }

  private RoundReport merge(Map<Integer, Done> done) {
    var updates = new ArrayList<Update>();
    boolean proved = true;
    boolean unbounded = false;
    for (Map.Entry<Integer, Done> entry : done.entrySet()) {
      RoundReport report = entry.getValue().report();
      updates.addAll(report.updates());
      proved &= report.proved();
      unbounded |= report.unbounded();
      if (!report.updates().isEmpty()) {
        announceLetters(seat(entry.getKey()));
      }
    }
    // The order in which one shard would list them.
    updates.sort((a, b) -> Integer.compare(a.agent(), b.agent()));
    return new RoundReport(updates, proved, unbounded);
  }

  Optional<List<Answer>> solve(List<Task> tasks, Limits limits) {
    var shares = new HashMap<Integer, List<Task>>();
    for (Task task : tasks) {
      shares.computeIfAbsent(nodeOfAgent[task.leader()], node -> new ArrayList<>()).add(task);
    }
    var work = new TreeMap<Integer, Work>();
    for (Seat seat : seats.values()) {
      List<Task> share = shares.getOrDefault(seat.node(), List.of());
      if (!share.isEmpty() || seat.hasUpdates()) {
        work.put(seat.node(), seat.pack(share, Allowance.of(limits)));
      }
    }
    return call(work, limits).map(done -> inOrder(tasks, done));
  }

  private List<Answer> inOrder(List<Task> tasks, Map<Integer, Done> done) {
    var answers = new HashMap<Integer, Iterator<Answer>>();
    done.forEach((node, reply) -> answers.put(node, reply.answers().iterator()));
    return tasks.stream()
        .map(task -> Objects.requireNonNull(answers.get(nodeOfAgent[task.leader()])).next())
        .toList();
  }

  private Optional<Map<Integer, Done>> call(Map<Integer, Work> work, Limits limits) {
    seats.values().stream().filter(Seat::hasUpdates).forEach(this::announceLetters);
    work.forEach((node, own) -> replies.countCall(dispatch.send(node, seat(node).step(id, own))));
    var done = new TreeMap<Integer, Done>();
    Limits grace = null;
    while (done.size() < work.size()) {
      if (lostWorkers() > 0 || (grace != null && grace.secondsLeft() <= 0)) {
        return Optional.empty();
      }
      if (grace == null && (limits.cancelled() || limits.secondsLeft() <= 0)) {
        grace = Limits.none().withTimeLimit(GRACE);
        cancelled = true;
        tellAll(new Cancel(id));
      }
      Reply reply = replies.poll();
      if (reply != null && reply.message().seating() == id) {
        if (reply.message() instanceof Failed failed) {
          throw failed.fault().toException(dispatch.address(reply.from()));
        } else if (reply.message() instanceof Done finished) {
          done.put(reply.from(), finished);
        }
      }
    }
    return Optional.of(done);
  }

  private void announceLetters(Seat writer) {
    writer.peers().forEach(peer -> seat(peer).expectLetter(writer.node()));
  }

  /** Tells whether its workers are all alive and will still solve. */
  boolean usable() {
    return !cancelled && lostWorkers() == 0;
  }

  /** Brings the counts up to date, as far as workers answer soon. */
  void count() {
    tellAll(new Count(id));
    Set<Integer> silent = new HashSet<>(seats.keySet());
    Limits patience = Limits.none().withTimeLimit(cancelled ? GRACE : COUNT_TIMEOUT);
    while (!silent.stream().allMatch(dispatch::isLost) && patience.secondsLeft() > 0) {
      Reply reply = replies.poll();
      if (reply != null && reply.message() instanceof Counted counted && counted.seating() == id) {
        silent.remove(reply.from());
      }
    }
  }

  /** Frees the workers. Their last counts arrive in their own time. */
  void abandon() {
    tellAll(new Count(id));
    close();
  }

  void close() {
    tellAll(new Close(id));
  }

  int workers() {
    return seats.size();
  }

  long lostWorkers() {
    return seats.keySet().stream().filter(dispatch::isLost).count();
  }

  long crossingRows(Wiring wiring) {
    return Partition.crossingRows(wiring, nodeOfAgent);
  }

  private void tellAll(Message message) {
    seats.keySet().forEach(node -> dispatch.send(node, message));
  }

  private Seat seat(int node) {
    return Objects.requireNonNull(seats.get(node));
  }
}
