package io.mbikit.core.internal.agents;

/** A sub-problem that the caller hands to the shard where its leader lives. */
public sealed interface Task permits GroupTask, PriceTask {
  int leader();

  /** Returns the agents whose data the task needs. */
  int[] agents();
}
