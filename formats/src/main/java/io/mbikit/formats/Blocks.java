package io.mbikit.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Says which block each column and row of a {@link FlatModel} is in. */
final class Blocks {
  static final int NONE = -1;

  final List<String> names = new ArrayList<>();
  final int[] ofColumn;
  final int[] ofRow;

  Blocks(FlatModel model) {
    ofColumn = new int[model.columns.size()];
    ofRow = new int[model.rows.size()];
    Arrays.fill(ofColumn, NONE);
    Arrays.fill(ofRow, NONE);
  }

  static Blocks single(FlatModel model) {
    var blocks = new Blocks(model);
    Arrays.fill(blocks.ofColumn, blocks.add("model"));
    Arrays.fill(blocks.ofRow, 0);
    return blocks;
  }

  int add(String name) {
    names.add(name);
    return names.size() - 1;
  }

  /** Returns the block that holds all of a row's columns, or {@link #NONE}. */
  int soleOwner(FlatModel.Row row) {
    int owner = row.size == 0 ? NONE : ofColumn[row.columns[0]];
    for (int k = 1; k < row.size; k++) {
      if (ofColumn[row.columns[k]] != owner) {
        return NONE;
      }
    }
    return owner;
  }
}
