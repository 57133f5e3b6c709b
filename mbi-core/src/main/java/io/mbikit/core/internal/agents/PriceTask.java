package io.mbikit.core.internal.agents;

/**
 * One agent's problem without coupling rows, in which it pays for its contributions instead.
 *
 * @param leader the agent
 * @param prices one for each of its links
 * @param nodes the limit on branch and bound
 */
@SuppressWarnings("ArrayRecordComponent")
public record PriceTask(int leader, double[] prices, long nodes) implements Task {
  @Override
  public int[] agents() {
    return new int[] {leader};
  }
}
