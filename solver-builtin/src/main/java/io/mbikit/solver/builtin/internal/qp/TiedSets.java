package io.mbikit.solver.builtin.internal.qp;

import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.linalg.IndexPartition;

/** The sets of variables that products and some equalities tie together, with their sizes. */
final class TiedSets {
  private static final int LARGEST_ELIMINATED = 400;

  /** Each variable's set. Sets are numbered in the order of their first variables. */
  final int[] setOf;

  /** Each variable's place in its set. */
  final int[] place;

  final int count;

  // By set.
  final int[] variables;
  final int[] products;
  final int[] equalities;
  final int[] entries;
  private final int[] curved;

  private final SparseModel model;

  /** Joins the variables of each product and of each of these rows. */
  TiedSets(SparseModel model, int[] rows) {
    this.model = model;
    var partition = new IndexPartition(model.variables);
    for (int k = 0; k < model.products; k++) {
      partition.join(model.productFirst[k], model.productSecond[k]);
    }
    for (int row : rows) {
      partition.joinAll(model.column, model.rowStart[row], model.rowStart[row + 1]);
    }
    count = partition.number();
    setOf = partition.numbers();
    place = new int[model.variables];
    variables = new int[count];
    products = new int[count];
    equalities = new int[count];
    entries = new int[count];
    curved = new int[count];
    for (int j = 0; j < model.variables; j++) {
      place[j] = variables[setOf[j]]++;
      if (model.square[j] > 0) {
        curved[setOf[j]]++;
      }
    }
    for (int k = 0; k < model.products; k++) {
      products[setOf[model.productFirst[k]]]++;
    }
    for (int row : rows) {
      int set = ofRow(row);
      equalities[set]++;
      entries[set] += model.rowStart[row + 1] - model.rowStart[row];
    }
  }

  int ofRow(int row) {
    return setOf[model.column[model.rowStart[row]]];
  }

  /**
   * Tells whether a set's equalities determine at least half of its variables. Eliminating sparser
   * ones would cost more than it saves, since bounds on separable variables are free of charge.
   */
  private boolean isWorthEliminating(int set) {
    return variables[set] <= LARGEST_ELIMINATED
        && 2 * equalities[set] >= variables[set]
        && curved[set] + equalities[set] >= variables[set];
  }

  /** Returns those of the joined rows that are worth eliminating; the same array if all are. */
  int[] worthEliminating(int[] rows) {
    int kept = 0;
    for (int set = 0; set < count; set++) {
      kept += isWorthEliminating(set) ? equalities[set] : 0;
    }
    if (kept == rows.length) {
      return rows;
    }
    var worthy = new int[kept];
    for (int k = 0, next = 0; next < kept; k++) {
      if (isWorthEliminating(ofRow(rows[k]))) {
        worthy[next++] = rows[k];
      }
    }
    return worthy;
  }
}
