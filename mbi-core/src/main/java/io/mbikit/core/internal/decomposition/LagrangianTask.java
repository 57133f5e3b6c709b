package io.mbikit.core.internal.decomposition;

/**
 * One agent's problem with prices in place of its coupling rows.
 *
 * @param leader the agent
 * @param prices one for each of its links
 * @param nodes the limit on branch and bound
 * @param absoluteGap the gain that is not worth searching for
 */
@SuppressWarnings("ArrayRecordComponent")
public record LagrangianTask(int leader, double[] prices, long nodes, double absoluteGap)
    implements SolveTask {
  @Override
  public int[] agents() {
    return new int[] {leader};
  }
}
