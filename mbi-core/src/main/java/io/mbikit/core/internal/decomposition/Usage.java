package io.mbikit.core.internal.decomposition;

import io.mbikit.api.spi.Workspace;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** Counts solver work. Thread-safe. */
public final class Usage {
  private final LongAdder solves = new LongAdder();
  private final LongAdder pivots = new LongAdder();
  private final LongAdder nodes = new LongAdder();
  private final Set<String> solvers = ConcurrentHashMap.newKeySet();
  private final Map<Integer, LongAdder> agentNanos = new ConcurrentHashMap<>();

  /** The counts at one moment: by name, the back ends used, and solver time by agent. */
  public record Summary(Map<String, Long> counts, Set<String> solvers, Map<Integer, Long> nanos) {}

  public void opened(String solver) {
    if (!solvers.contains(solver)) {
      solvers.add(solver);
    }
  }

  public void solved(Workspace workspace) {
    solves.increment();
    pivots.add(workspace.pivots());
    nodes.add(workspace.nodes());
  }

  void spent(int agent, long nanos) {
    LongAdder sum = agentNanos.get(agent);
    (sum != null ? sum : agentNanos.computeIfAbsent(agent, key -> new LongAdder())).add(nanos);
  }

  public Summary summary() {
    var nanos = new HashMap<Integer, Long>();
    agentNanos.forEach((agent, adder) -> nanos.put(agent, adder.sum()));
    return new Summary(
        Map.of("solves", solves.sum(), "pivots", pivots.sum(), "nodes", nodes.sum()),
        new TreeSet<>(solvers),
        nanos);
  }
}
