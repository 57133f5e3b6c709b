package io.mbikit.benchmarks.results;

import java.util.List;
import java.util.stream.Collectors;

/** A table of text, with a note on how its figures were taken. */
public record Table(String title, String note, List<String> header, List<List<String>> rows) {

  public String markdown() {
    var text = new StringBuilder("### " + escape(title) + "\n\n");
    text.append(line(header)).append("|").append("---|".repeat(header.size())).append("\n");
    rows.forEach(row -> text.append(line(row)));
    return text.append(note.isEmpty() ? "" : "\n" + escape(note) + "\n").toString();
  }

  private static String line(List<String> cells) {
    return cells.stream().map(Table::escape).collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /** Keeps a user's file name from being read as markup. */
  static String escape(String text) {
    return text.replaceAll("[\\\\|<*_`\\[&]", "\\\\$0").replaceAll("\\R", " ");
  }
}
