package io.mbikit.pekko.internal.solve;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.core.internal.agents.Answer;
import io.mbikit.core.internal.agents.Backend;
import io.mbikit.core.internal.agents.Crew;
import io.mbikit.core.internal.agents.Penalty;
import io.mbikit.core.internal.agents.RoundReport;
import io.mbikit.core.internal.agents.Task;
import io.mbikit.core.internal.agents.Update;
import io.mbikit.core.internal.agents.Usage;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The agents of one solve, on workers. After a fault it seats them anew and repeats the call. */
final class ClusterCrew implements Crew {
  private static final RoundReport CUT_ROUND = new RoundReport(List.of(), false, false);
  private static final Answer CUT_TASK =
      new Answer(Outcome.INTERRUPTED, false, List.of(), Double.NEGATIVE_INFINITY, 0);

  private final Job job;
  private final Dispatch dispatch;
  private final SolverNames solvers;
  private final int workersAtStart;
  private final Replies replies = new Replies();
  private @Nullable Seating seating;
  private long workers;
  private long crossingRows;

  ClusterCrew(Job job, Dispatch dispatch) {
    this.job = job;
    this.dispatch = dispatch;
    solvers = SolverNames.of(job.solvers());
    workersAtStart = dispatch.living().length;
  }

  @Override
  public void adopt(List<Update> updates) {
    // A seating that comes later takes its values from the record.
    if (seating != null) {
      seating.adopt(updates);
    }
  }

  @Override
  public RoundReport round(Penalty penalty, Limits limits) {
    return persist(limits, seated -> seated.round(penalty, limits)).orElse(CUT_ROUND);
  }

  @Override
  public List<Answer> solve(List<Task> tasks, Limits limits) {
    return persist(limits, seated -> seated.solve(tasks, limits))
        .orElseGet(() -> Collections.nCopies(tasks.size(), CUT_TASK));
  }

  /** Repeats a call until it ends well or a limit has passed. */
  private <T> Optional<T> persist(Limits limits, Function<Seating, Optional<T>> call) {
    while (!Backend.expired(limits)) {
      Optional<T> result = call.apply(usableSeating());
      if (result.isPresent()) {
        return result;
      }
    }
    return Optional.empty();
  }

  private Seating usableSeating() {
    if (seating != null && seating.usable()) {
      return seating;
    }
    if (seating != null) {
      seating.abandon();
      seating = null;
    }
    int[] nodes = dispatch.living();
    if (nodes.length == 0) {
      throw new LostException("No worker is left");
    }
    seating = new Seating(job, solvers, nodes, dispatch, replies);
    if (workers == 0) {
      workers = seating.workers();
      crossingRows = seating.crossingRows(job.decomposition().wiring());
    }
    return seating;
  }

  @Override
  public List<Usage.Summary> usage() {
    if (seating != null) {
      seating.count();
    }
    var counts = new LinkedHashMap<String, Long>();
    counts.put("workers", workers);
    counts.put("workersLost", (long) workersAtStart - dispatch.living().length);
    counts.put("crossingRows", crossingRows);
    return replies.usage(counts);
  }

  @Override
  public void close() {
    if (seating != null) {
      seating.close();
    }
    dispatch.forget(replies);
  }
}
