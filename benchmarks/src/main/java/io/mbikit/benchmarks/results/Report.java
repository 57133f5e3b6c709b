package io.mbikit.benchmarks.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** Tables and charts, as Markdown or as one offline page. */
public record Report(String title, List<String> remarks, List<Table> tables, List<Chart> charts) {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  public String markdown() {
    var text = new StringBuilder("## " + Table.escape(title) + "\n");
    remarks.forEach(remark -> text.append("\n").append(Table.escape(remark)).append("\n"));
    tables.forEach(table -> text.append("\n").append(table.markdown()));
    return text.toString();
  }

  public String html() {
    // Inside a script element only '<' can end the data early.
    String data = RunFiles.json(this).replace("<", "\\u003c");
    return resource("report.html")
        + "<script type=\"application/json\" id=\"data\">"
        + data
        + "</script>\n<script>"
        + resource(ECHARTS)
        + "</script>\n<script>"
        + resource("report.js")
        + "</script>\n";
  }

  private static String resource(String name) {
    try (InputStream stream = Report.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(stream, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
