package io.mbikit.solver.builtin;

/** Remembers what branching on each variable has cost, a unit of shift, to choose the next one. */
final class PseudoCosts {
  private final double[] sum;
  private final int[] count;
  private final double[] totalSum = new double[2];
  private final int[] totalCount = new int[2];

  PseudoCosts(int variables) {
    sum = new double[2 * variables];
    count = new int[2 * variables];
  }

  void record(int variable, double shift, double rise) {
    int way = shift > 0 ? 1 : 0;
    double rate = Math.max(0, rise) / Math.max(Math.abs(shift), 1e-3);
    sum[2 * variable + way] += rate;
    count[2 * variable + way]++;
    totalSum[way] += rate;
    totalCount[way]++;
  }

  /** Returns the expected rise of the objective. An untried variable is taken to be average. */
  double expected(int variable, double shift) {
    int way = shift > 0 ? 1 : 0;
    int tries = count[2 * variable + way];
    double average = totalCount[way] == 0 ? 1 : totalSum[way] / totalCount[way];
    double rate = tries == 0 ? average : sum[2 * variable + way] / tries;
    return (rate + 1e-3 * average + 1e-9) * Math.abs(shift);
  }
}
