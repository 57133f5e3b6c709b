package io.mbikit.core;

import io.mbikit.core.internal.agents.Crew;
import io.mbikit.core.internal.agents.ThreadCrew;

/**
 * Where agents run: on {@link #threads()}, or on a cluster from {@code mbi-pekko}. The point found
 * is the same either way. Pass an instance to {@link Mbi#withExecution}; implementing or calling it
 * needs internal types, which may change in any release.
 */
public interface Execution {
  /** Returns the default: all agents in this process. */
  static Execution threads() {
    return ThreadCrew::new;
  }

  /** Places the agents of one solve. */
  Crew start(Crew.Job job);
}
