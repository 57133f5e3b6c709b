package io.mbikit.core.internal.agents;

import io.mbikit.api.spi.Limits;
import java.util.List;
import java.util.Map;

/** Runs all agents as one shard in this process. */
public final class ThreadCrew implements Crew {
  private final Shard shard;

  public ThreadCrew(Job job) {
    Decomposition parts = job.decomposition();
    shard = new Shard(parts.blocks(), parts.wiring(), Map.of(), job.solvers(), job.threads());
  }

  @Override
  public void adopt(List<Update> updates) {
    shard.adopt(updates);
  }

  @Override
  public RoundReport round(Penalty penalty, Limits limits) {
    shard.propose(penalty, limits);
    return shard.commit();
  }

  @Override
  public List<Answer> solve(List<Task> tasks, Limits limits) {
    return shard.solve(tasks, Map.of(), limits);
  }

  @Override
  public List<Usage.Summary> usage() {
    return List.of(shard.usage());
  }

  @Override
  public void close() {
    shard.close();
  }
}
