package io.mbikit.solver.builtin;

import java.util.Arrays;

/** The inverse Hessian on the eliminated equalities' null space: it turns forces into moves. */
final class Metric {
  final Block[] blocks;

  /** Each variable's block, or −1 if it stands alone. */
  final int[] blockOf;

  /** The diagonal of the inverse Hessian. */
  final double[] compliance;

  /** The proximal weight that each variable adds to the Hessian's diagonal. */
  final double[] ridge;

  private final Model model;
  private final int[] place;
  private final double[][] sums;
  private final boolean[] touched;
  private final int[] touchedList;

  Metric(Model model, boolean share) {
    this.model = model;
    int n = model.variables;
    blocks = Block.find(model, share).toArray(new Block[0]);
    blockOf = new int[n];
    place = new int[n];
    compliance = new double[n];
    ridge = new double[n];
    sums = new double[blocks.length][];
    touched = new boolean[blocks.length];
    touchedList = new int[blocks.length];
    Arrays.fill(blockOf, -1);
    for (int b = 0; b < blocks.length; b++) {
      int[] members = blocks[b].members();
      BlockFactor factor = blocks[b].factor();
      sums[b] = new double[members.length];
      for (int k = 0; k < members.length; k++) {
        blockOf[members[k]] = b;
        place[members[k]] = k;
        compliance[members[k]] = factor.response[k][k];
        ridge[members[k]] = factor.ridge[k];
      }
    }
  }

  /** Sets the ridge of a variable that stands alone. */
  void setRidge(int variable, double weight) {
    ridge[variable] = weight;
    compliance[variable] = 1 / (2 * model.square[variable] + weight);
  }

  /** Overwrites {@code move} with the response to a force. Pinned variables stay put. */
  void apply(SparseVector force, byte[] state, SparseVector move) {
    move.clear();
    int count = 0;
    for (int k = 0; k < force.size; k++) {
      int j = force.index[k];
      double amount = force.value[j];
      int b = blockOf[j];
      if (b >= 0) {
        if (!touched[b]) {
          touched[b] = true;
          touchedList[count++] = b;
        }
        BlockFactor.addMultiple(sums[b], amount, blocks[b].factor().response[place[j]]);
      } else if (state[j] != WorkingSet.PINNED) {
        move.add(j, amount * compliance[j]);
      }
    }
    for (int k = 0; k < count; k++) {
      int b = touchedList[k];
      touched[b] = false;
      int[] members = blocks[b].members();
      double[] sum = sums[b];
      for (int i = 0; i < members.length; i++) {
        move.add(members[i], sum[i]);
        sum[i] = 0;
      }
    }
  }

  /** Returns the squared length of a force's part in the blocks, with no cancellation. */
  double blockEnergy(SparseVector force) {
    double energy = 0;
    for (int k = 0; k < force.size; k++) {
      int j = force.index[k];
      int b = blockOf[j];
      if (b >= 0) {
        double[][] basis = blocks[b].factor().basis;
        for (int i = 0; i < basis.length; i++) {
          sums[b][i] += force.value[j] * basis[i][place[j]];
        }
      }
    }
    for (double[] sum : sums) {
      energy += BlockFactor.dot(sum, sum);
      Arrays.fill(sum, 0);
    }
    return energy;
  }

  /**
   * Overwrites {@code move} with one that takes x back onto the eliminated equalities that it
   * misses by more than the tolerance, and returns the largest miss.
   */
  double restoreEqualities(double[] x, double tolerance, SparseVector move) {
    move.clear();
    double worst = 0;
    for (int b = 0; b < blocks.length; b++) {
      int[] rows = blocks[b].equalities();
      double[] sum = sums[b];
      boolean moved = false;
      for (int r = 0; r < rows.length; r++) {
        double miss = model.rowLower[rows[r]] - model.activity(rows[r], x);
        if (!(Math.abs(miss) <= tolerance)) {
          worst = Math.max(worst, Math.abs(miss));
          BlockFactor.addMultiple(sum, miss, blocks[b].factor().lifts[r]);
          moved = true;
        }
      }
      for (int i = 0; moved && i < sum.length; i++) {
        move.add(blocks[b].members()[i], sum[i]);
        sum[i] = 0;
      }
    }
    return worst;
  }

  /** Subtracts the Hessian, with its ridge, times v from a force. */
  void subtractCurvature(double[] v, SparseVector force) {
    for (int j = 0; j < v.length; j++) {
      if (v[j] != 0) {
        force.add(j, -(2 * model.square[j] + ridge[j]) * v[j]);
      }
    }
    for (int k = 0; k < model.products; k++) {
      force.add(model.productFirst[k], -model.productValue[k] * v[model.productSecond[k]]);
      force.add(model.productSecond[k], -model.productValue[k] * v[model.productFirst[k]]);
    }
  }
}
