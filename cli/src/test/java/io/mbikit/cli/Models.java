package io.mbikit.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Small models whose answers are known by hand. */
final class Models {
  static final String PATTERN = "^([^_]+)_";

  /** (x − 4)² + (y − 4)² with x + y ≤ 6 and x whole: 2, at (3, 3). */
  static final String SHARED_CABLE =
      """
      Minimize
       cost: - 8 a_x - 8 b_y + [ 2 a_x^2 + 2 b_y^2 ] / 2 + 32
      Subject To
       a_least: a_x >= 1
       b_least: b_y >= 1
       cable: a_x + b_y <= 6
      Bounds
       a_x <= 10
       b_y <= 10
      General
       a_x
      End
      """;

  /** Has feasible points, but from (0, 8) the paper's algorithm reaches none. */
  static final String TRAP =
      """
      Maximize
       gain: b_y
      Subject To
       a_needs: a_x >= 5
       b_cap: b_y <= 9
       cable: a_x + b_y <= 8
      End
      """;

  private Models() {}

  static Path write(Path folder, String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Writes {@link #SHARED_CABLE} with a .dec file beside it. */
  static Path sharedCable(Path folder) throws IOException {
    write(
        folder,
        "cable.dec",
        "NBLOCKS\n2\nBLOCK 1\na_least\nBLOCK 2\nb_least\nMASTERCONSS\ncable\n");
    return write(folder, "cable.lp", SHARED_CABLE);
  }

  /** Returns a market-split problem: points are easy to find, and hard to prove optimal. */
  static String endless() {
    var random = new Random(1);
    var objective = new StringBuilder("Minimize\n cost:");
    var rows = new StringBuilder("\nSubject To\n");
    var binaries = new StringBuilder("Binary\n");
    for (int row = 0; row < 7; row++) {
      objective.append(" + over").append(row).append(" + under").append(row);
      rows.append(" r").append(row).append(": under").append(row).append(" - over").append(row);
      int total = 0;
      for (int item = 0; item < 60; item++) {
        int weight = 1 + random.nextInt(99);
        total += weight;
        rows.append(" + ").append(weight).append(" x").append(item);
        binaries.append(row == 0 ? " x" + item : "");
      }
      rows.append(" = ").append(total / 2).append('\n');
    }
    return objective.append(rows).append(binaries).append("\nEnd\n").toString();
  }
}
