package io.mbikit.core.internal.execution;

import io.mbikit.api.ModelException;
import io.mbikit.api.spi.Limits;
import io.mbikit.core.agent.Channel;
import io.mbikit.core.agent.Lagrangian;
import io.mbikit.core.internal.decomposition.AgentModel;
import io.mbikit.core.internal.decomposition.CouplingIncidence;
import io.mbikit.core.internal.decomposition.GroupMember;
import io.mbikit.core.internal.decomposition.GroupProgram;
import io.mbikit.core.internal.decomposition.GroupTask;
import io.mbikit.core.internal.decomposition.LagrangianTask;
import io.mbikit.core.internal.decomposition.Parallel;
import io.mbikit.core.internal.decomposition.SolveTask;
import io.mbikit.core.internal.decomposition.SubproblemSolver;
import io.mbikit.core.internal.decomposition.TaskResult;
import io.mbikit.core.internal.decomposition.Update;
import io.mbikit.core.internal.decomposition.Usage;
import io.mbikit.core.internal.execution.AgentExecutor.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The agents that live in one process. Of all others it learns only what they announce, by {@link
 * Mail}. One thread calls it at a time.
 *
 * <p>A step is {@link #run}, an exchange of mail between all shards, and {@link #report}. {@link
 * #adopt} and {@link #restore} are followed by an exchange too. Answers depend on the agents' saved
 * state alone, so fresh shards can go on from any checkpoint.
 */
public final class Shard implements AutoCloseable {
  private final CouplingIncidence incidence;
  private final SubproblemSolver solver;
  private final Parallel parallel;
  private final HostedAgent[] agents;

  /** Each agent's position in {@link #agents}, by its index; −1 for one that lives elsewhere. */
  private final int[] positions;

  private final ReliableNetwork network;
  private final StandingMeter meter;
  private @Nullable SimulatedNetwork simulated;
  private NeighbourList[] neighbours = {};
  private Limits limits = Limits.none();

  /** How long each kind of work took last time, for each agent or task. */
  private final Map<String, Long> nanosEach = new HashMap<>();

  // What the running step has done.
  private BitSet moved = new BitSet();
  private long messages;
  private long numbers;

  /**
   * Hosts agents, all with the value zero.
   *
   * @param models the agents that live here, ascending
   * @param incidence the coupling rows that they are in
   * @param homes the shard of every other agent in those rows
   */
  public Shard(
      AgentModel[] models,
      CouplingIncidence incidence,
      Map<Integer, Integer> homes,
      SubproblemSolver solver,
      int threads) {
    this.incidence = incidence;
    this.solver = solver;
    parallel = new Parallel(threads);
    int last = models.length == 0 ? -1 : models[models.length - 1].agent();
    positions =
        new int[1 + (homes.isEmpty() ? last : Math.max(last, Collections.max(homes.keySet())))];
    Arrays.fill(positions, -1);
    agents = new HostedAgent[models.length];
    for (int n = 0; n < models.length; n++) {
      agents[n] = new HostedAgent(this, models[n], solver);
      positions[models[n].agent()] = n;
    }
    network = new ReliableNetwork(incidence, positions.length, homes);
    meter = new StandingMeter(agents, incidence, network.contributions());
  }

  /** Puts a faulty channel between the agents, who must all live here. */
  void simulate(Channel channel, long seed) {
    findNeighbours();
    simulated = new SimulatedNetwork(agents, incidence, channel, seed);
  }

  /** Gives agents that live here new values. */
  public void adopt(List<Update> updates) {
    for (Update update : updates) {
      HostedAgent agent = agents[positions[update.agent()]];
      agent.adopt(update.values());
      commit(agent);
    }
    if (simulated != null) {
      simulated.synchronise();
    }
  }

  public void keep() {
    for (HostedAgent agent : agents) {
      agent.keep();
    }
  }

  /** Lets every agent do a step, and announces what they have changed. */
  public void run(Step step, Limits within) {
    findNeighbours();
    settle();
    limits = within;
    if (!step.name().equals(Step.IDLE)) {
      forEach(step.name(), agents.length, n -> run(step, agents[n]));
    }
    moved = new BitSet();
    messages = 0;
    numbers = 0;
    for (HostedAgent agent : agents) {
      long sent = commit(agent);
      numbers += sent;
      messages += sent == 0 ? 0 : agent.neighbours().size();
    }
    if (simulated != null) {
      simulated.exchange(step.round());
      messages = simulated.messages;
      numbers = simulated.numbers;
    }
  }

  private static void run(Step step, HostedAgent agent) {
    try {
      step.algorithm().step(agent, step.name(), step.parameters());
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      if (e instanceof ModelException) {
        throw e;
      }
      throw new IllegalArgumentException(
          "In step '" + step.name() + "' of agent " + agent.index() + ": " + e.getMessage(), e);
    }
  }

  /** Returns how many numbers that sends. */
  private long commit(HostedAgent agent) {
    if (!agent.hasChanges()) {
      return 0;
    }
    Announcement before = agent.announcement();
    if (agent.commit()) {
      moved.set(agent.index());
      meter.invalidate();
    }
    if (agent.announcement().sameArrays(before)) {
      return 0;
    }
    if (simulated != null) {
      simulated.changed(agent);
    }
    return network.publish(agent, before, agent.announcement());
  }

  /** Returns the mail written since the last call, by the shard that it is for. */
  public Map<Integer, Mail> takeMail() {
    return network.takeMail();
  }

  public void receive(Mail mail) {
    network.receive(mail);
  }

  /** Ends a step, once its mail has arrived. */
  public StepReport report() {
    settle();
    var collected = new HashMap<String, Aggregate.Builder>();
    int unacknowledged = 0;
    boolean priced = false;
    for (HostedAgent agent : agents) {
      agent.handInReports(collected);
      unacknowledged += agent.acknowledged() ? 0 : 1;
      priced |= agent.prices().length > 0;
    }
    var reported = new HashMap<String, Aggregate>();
    collected.forEach((name, builder) -> reported.put(name, builder.build()));
    meter.measure();
    return new StepReport(
        reported,
        (BitSet) moved.clone(),
        meter.costs,
        meter.local,
        meter.coupling,
        unacknowledged,
        priced,
        messages,
        numbers);
  }

  /** Brings the totals up to date, and tells each agent whose neighbour's contribution changed. */
  private void settle() {
    for (int row : network.settle()) {
      meter.invalidate();
      int mover = network.contributions().changedBy(row);
      for (int slot = incidence.firstSlot(row); slot < incidence.endSlot(row); slot++) {
        int position = positions[incidence.member(slot)];
        if (position >= 0 && slot != mover) {
          agents[position].neighbourChanged();
        }
      }
    }
  }

  /**
   * Solves tasks whose leaders live here, and changes no values.
   *
   * @param visitors the tasks' agents that live elsewhere
   */
  public List<TaskResult> solve(
      List<SolveTask> tasks, Map<Integer, GroupMember> visitors, Limits within) {
    settle();
    limits = within;
    TaskResult[] results = new TaskResult[tasks.size()];
    forEach("", results.length, n -> results[n] = solve(tasks.get(n), visitors));
    return List.of(results);
  }

  private TaskResult solve(SolveTask task, Map<Integer, GroupMember> visitors) {
    if (task instanceof LagrangianTask priced) {
      Lagrangian lagrangian =
          Lagrangian.at(priced.prices()).withNodes(priced.nodes()).withGap(priced.absoluteGap());
      return TaskResult.of(task.leader(), agents[positions[task.leader()]].solveTask(lagrangian));
    }
    var members = new GroupMember[task.agents().length];
    for (int m = 0; m < members.length; m++) {
      GroupMember visitor = visitors.get(task.agents()[m]);
      members[m] = visitor != null ? visitor : member(agents[positions[task.agents()[m]]]);
    }
    return GroupProgram.solve((GroupTask) task, members, solver, limits);
  }

  private static GroupMember member(HostedAgent agent) {
    return new GroupMember(agent.model(), agent.point().values(), agent.totals());
  }

  private void forEach(String kind, int count, IntConsumer body) {
    long start = System.nanoTime();
    parallel.forEach(count, nanosEach.getOrDefault(kind, 0L), body);
    nanosEach.put(kind, (System.nanoTime() - start) / Math.max(1, count));
  }

  /** Returns a part of each of these agents that lives here. */
  public List<Update> read(Part part, BitSet wanted) {
    var parts = new ArrayList<Update>();
    for (HostedAgent agent : agents) {
      if (wanted.get(agent.index())) {
        double[] read =
            switch (part) {
              case VALUES -> agent.point().values();
              case KEPT -> agent.kept();
              case PRICES -> agent.prices().clone();
            };
        parts.add(new Update(agent.index(), read));
      }
    }
    return parts;
  }

  /** Returns the agents' live state, which is to be encoded before the next call. */
  public List<AgentState> save() {
    return Arrays.stream(agents).map(HostedAgent::save).toList();
  }

  public void restore(List<AgentState> states) {
    findNeighbours();
    for (AgentState state : states) {
      agents[positions[state.agent()]].restore(state);
      commit(agents[positions[state.agent()]]);
    }
  }

  /** Returns how many numbers {@link #save} would give. */
  public long stateSize() {
    return Arrays.stream(agents).mapToLong(HostedAgent::stateSize).sum();
  }

  public Usage.Summary usage() {
    return solver.usage().summary();
  }

  private void findNeighbours() {
    if (neighbours.length != agents.length) {
      neighbours = NeighbourList.of(agents, incidence, positions.length);
    }
  }

  NeighbourList neighboursOf(HostedAgent agent) {
    return neighbours[positions[agent.index()]];
  }

  CouplingIncidence incidence() {
    return incidence;
  }

  Inbox inbox() {
    return simulated != null ? simulated : network;
  }

  Limits limits() {
    return limits;
  }

  @Override
  public void close() {
    for (HostedAgent agent : agents) {
      agent.close();
    }
  }
}
