package io.mbikit.pekko.internal.solve;

import io.mbikit.core.internal.agents.Answer;
import io.mbikit.core.internal.agents.Block;
import io.mbikit.core.internal.agents.Mail;
import io.mbikit.core.internal.agents.Penalty;
import io.mbikit.core.internal.agents.RoundReport;
import io.mbikit.core.internal.agents.Task;
import io.mbikit.core.internal.agents.Update;
import io.mbikit.core.internal.agents.Usage;
import io.mbikit.core.internal.agents.Wiring;
import io.mbikit.pekko.internal.wire.Codec;
import java.util.List;
import java.util.Map;

/**
 * All that nodes say during a solve. Each message belongs to one <em>seating</em>, a placement of
 * one solve's agents on workers. A fault ends a seating, so its late messages do no harm.
 */
@SuppressWarnings("ArrayRecordComponent")
sealed interface Message {
  Codec<Message> CODEC = new Codec<>(Message.class);

  long seating();

  /** Gives a worker its agents, and the workers of their neighbours. */
  record Open(
      long seating,
      Block[] blocks,
      Wiring wiring,
      Map<Integer, Integer> homes,
      SolverNames solvers,
      int threads)
      implements Message {}

  /**
   * Asks for one {@link Done} or {@link Failed}.
   *
   * @param updates values to adopt first, and to tell the neighbours of
   * @param awaited the workers whose letters must be read before the work, once for each letter
   */
  record Step(long seating, List<Update> updates, List<Integer> awaited, Work work)
      implements Message {}

  /** What a step does once values are up to date. */
  sealed interface Work {
    Allowance allowance();
  }

  /** One round of single-agent moves. */
  record Round(Penalty penalty, Allowance allowance) implements Work {}

  /** Tasks, with their agents from elsewhere and those agents' blocks if not yet sent. */
  record Tasks(List<Task> tasks, List<Block> newBlocks, List<Visitor> visitors, Allowance allowance)
      implements Work {}

  /** The present state of an agent that lives on another worker. */
  record Visitor(int agent, double[] values, double[] totals) {}

  /** Ends the running step early. */
  record Cancel(long seating) implements Message {}

  /** Asks for a {@link Counted}, which comes even while a step runs. */
  record Count(long seating) implements Message {}

  /** Frees a seating. */
  record Close(long seating) implements Message {}

  /** From one worker to another. */
  record Letter(long seating, Mail mail) implements Message {}

  /** The end of a step: of a round with its report, or of tasks with their answers. */
  record Done(long seating, RoundReport report, List<Answer> answers) implements Message {}

  /** The end of a step that threw. */
  record Failed(long seating, Fault fault) implements Message {}

  /** A worker's work in a seating so far, and the letters that it has sent. */
  record Counted(long seating, List<Usage.Summary> usage, long letters, long letterBytes)
      implements Message {}
}
