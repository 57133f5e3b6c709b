package io.mbikit.solver.builtin.internal.qp;

import io.mbikit.solver.builtin.internal.SparseModel;
import io.mbikit.solver.builtin.internal.linalg.BlockMatrices;
import io.mbikit.solver.builtin.internal.linalg.NullSpaceFactor;
import java.util.Arrays;

/**
 * Variables that products in the objective or eliminated equalities tie together.
 *
 * @param members the variables, ascending
 * @param equalities the rows that the factor eliminates
 */
@SuppressWarnings("ArrayRecordComponent") // Internal and never compared.
public record HessianBlock(int[] members, int[] equalities, NullSpaceFactor factor) {

  /** Finds and factorises a model's blocks. Variables in none of them are separable. */
  static HessianBlock[] find(SparseModel model, boolean[] separable, boolean share) {
    int[] candidates = candidates(model, separable);
    if (candidates.length == 0 && model.products == 0) {
      return new HessianBlock[0];
    }
    var sets = new TiedSets(model, candidates);
    int[] rows = sets.worthEliminating(candidates);
    if (rows.length == 0 && model.products == 0) {
      return new HessianBlock[0];
    }
    return factorise(model, rows == candidates ? sets : new TiedSets(model, rows), rows, share);
  }

  private static HessianBlock[] factorise(
      SparseModel model, TiedSets sets, int[] rows, boolean share) {
    var matrices = new BlockMatrices[sets.count];
    var members = new int[sets.count][];
    var equalities = new int[sets.count][];
    int count = 0;
    for (int set = 0; set < sets.count; set++) {
      if (sets.products[set] + sets.equalities[set] > 0) {
        matrices[set] =
            new BlockMatrices(
                sets.variables[set], sets.products[set], sets.equalities[set], sets.entries[set]);
        members[set] = new int[sets.variables[set]];
        equalities[set] = new int[sets.equalities[set]];
        count++;
      }
    }
    int[] place = sets.place;
    for (int j = 0; j < model.variables; j++) {
      int set = sets.setOf[j];
      if (matrices[set] != null) {
        members[set][place[j]] = j;
        matrices[set].diagonal[place[j]] = 2 * model.square[j];
      }
    }
    for (int k = 0; k < model.products; k++) {
      int first = model.productFirst[k];
      matrices[sets.setOf[first]].addProduct(
          place[first], place[model.productSecond[k]], model.productValue[k]);
    }
    for (int row : rows) {
      int set = sets.ofRow(row);
      equalities[set][matrices[set].addEquality(model, row, place)] = row;
    }
    var blocks = new HessianBlock[count];
    for (int set = 0, next = 0; next < count; set++) {
      if (matrices[set] != null) {
        blocks[next++] =
            new HessianBlock(
                members[set], equalities[set], NullSpaceFactor.of(matrices[set], share));
      }
    }
    return blocks;
  }

  /**
   * Marks the equalities that {@link #find} would eliminate.
   *
   * @param separable variables whose equalities are not to be eliminated
   */
  public static boolean[] worthEliminating(SparseModel model, boolean[] separable) {
    int[] candidates = candidates(model, separable);
    var marks = new boolean[model.rows];
    for (int row : new TiedSets(model, candidates).worthEliminating(candidates)) {
      marks[row] = true;
    }
    return marks;
  }

  private static boolean contains(boolean[] marks) {
    for (boolean mark : marks) {
      if (mark) {
        return true;
      }
    }
    return false;
  }

  private static int[] candidates(SparseModel model, boolean[] separable) {
    var rows = new int[model.rows];
    int count = 0;
    boolean anySeparable = contains(separable);
    for (int row = 0; row < model.rows; row++) {
      int end = model.rowStart[row + 1];
      boolean chosen = model.isHardEquality(row) && model.rowStart[row] < end;
      for (int e = model.rowStart[row]; anySeparable && chosen && e < end; e++) {
        chosen = !separable[model.column[e]];
      }
      if (chosen) {
        rows[count++] = row;
      }
    }
    return Arrays.copyOf(rows, count);
  }
}
