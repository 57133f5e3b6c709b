package io.mbikit.traffic.sumo;

import io.mbikit.formats.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes a study's table and figures. */
final class StudyFiles {
  private StudyFiles() {}

  static void write(Path folder, List<Summary> summaries) throws IOException {
    List<Map<String, Object>> rows = summaries.stream().map(Summary::fields).toList();
    Set<String> columns = rows.get(0).keySet();
    StringBuilder csv = new StringBuilder(String.join(",", columns)).append('\n');
    for (Map<String, Object> row : rows) {
      csv.append(
              columns.stream()
                  .map(column -> cell(row.getOrDefault(column, "")))
                  .collect(Collectors.joining(",")))
          .append('\n');
    }
    AtomicFiles.write(folder.resolve("runs.csv"), csv.toString());
    Output.page(folder.resolve("figures.html"), "study", rows);
  }

  /** Cells are numbers or our own labels, so none needs quoting. */
  private static String cell(Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "" : Output.plain(number);
    }
    return value.toString();
  }
}
