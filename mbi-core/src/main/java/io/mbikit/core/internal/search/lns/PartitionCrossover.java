package io.mbikit.core.internal.search.lns;

import io.mbikit.core.internal.decomposition.AgentModel;
import io.mbikit.core.internal.decomposition.Update;
import io.mbikit.core.internal.run.SolveState;
import io.mbikit.core.internal.run.WorkingSolution;
import io.mbikit.core.internal.search.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes the better parts of two feasible points, as the partition crossover of Whitley, Hains and
 * Howe does. The agents that differ fall into sets between which no mixture can break a row, and
 * each set is taken from the point where it is cheaper.
 */
public final class PartitionCrossover {
  private PartitionCrossover() {}

  /**
   * Improves the working solution by parts of the other point. Returns the agents of the sets whose
   * two costs differ by more than a tolerance.
   */
  public static BitSet apply(SolveState run, double[] other, double tolerance) {
    WorkingSolution solution = run.solution;
    List<Update> differences = solution.updatesTo(other);
    double[] rise = new double[run.parts.couplings()];
    double[] fall = new double[rise.length];
    for (Update update : differences) {
      AgentModel model = run.parts.model(update.agent());
      for (int link = 0; link < model.links(); link++) {
        double change = change(run, update, link);
        (change > 0 ? rise : fall)[model.coupling(link)] += change;
      }
    }
    var sets = new UnionFind(differences.size());
    int[] firstIn = new int[rise.length];
    Arrays.fill(firstIn, -1);
    for (int n = 0; n < differences.size(); n++) {
      AgentModel model = run.parts.model(differences.get(n).agent());
      for (int link = 0; link < model.links(); link++) {
        int row = model.coupling(link);
        boolean safe =
            solution.total(row) + rise[row] <= run.parts.upper(row) + AgentModel.TOLERANCE
                && solution.total(row) + fall[row] >= run.parts.lower(row) - AgentModel.TOLERANCE;
        if (!safe && change(run, differences.get(n), link) != 0) {
          firstIn[row] = firstIn[row] < 0 ? n : firstIn[row];
          sets.join(firstIn[row], n);
        }
      }
    }
    var taken = new ArrayList<Update>();
    var unlike = new BitSet();
    double noise = run.parts.scale().noise(solution.cost());
    for (int[] set : sets.sets(IntStream.range(0, differences.size()))) {
      List<Update> updates = Arrays.stream(set).mapToObj(differences::get).toList();
      if (Math.abs(solution.gain(updates)) > tolerance) {
        updates.forEach(update -> unlike.set(update.agent()));
      }
      if (solution.applyIfBetter(updates, noise)) {
        taken.addAll(updates);
      }
    }
    run.publish(taken);
    return unlike;
  }

  private static double change(SolveState run, Update update, int link) {
    return run.parts.model(update.agent()).contribution(link, update.values())
        - run.solution.contribution(update.agent(), link);
  }
}
