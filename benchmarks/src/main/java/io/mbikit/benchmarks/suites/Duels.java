package io.mbikit.benchmarks.suites;

import io.mbikit.benchmarks.results.Chart;
import io.mbikit.benchmarks.results.Figures;
import io.mbikit.benchmarks.results.Measurement;
import io.mbikit.benchmarks.results.Statistics;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** MBI against the centralised solvers, on the problems that make one row of a table. */
final class Duels {
  private static final List<String> COLUMNS =
      List.of(
          "mbi",
          "Gap",
          "Fastest solver",
          "Its 1% proof",
          "Gap",
          "Ratio",
          "First point as good",
          "Ratio",
          "SCIP's 1% proof",
          "Gap",
          "Ratio",
          "Reference within");

  final Rival proof;
  final Rival scip;
  private final Rival asGood;
  private final Session session;
  private final List<Measurement> ours = new ArrayList<>();
  private final Set<String> winners = new LinkedHashSet<>();

  /** One centralised time for each problem, with its ratio to MBI's time on that problem. */
  record Rival(Group group, List<Double> ratios) {
    Rival(Session session) {
      this(new Group(session, new ArrayList<>()), new ArrayList<>());
    }

    void add(Measurement central, Measurement mbi) {
      group.members().add(central);
      ratios.add(central.medianMillis() / mbi.medianMillis());
    }

    double ratio() {
      return Statistics.median(ratios);
    }

    String ratioText() {
      return group.atLeast() + Figures.ratio(ratio());
    }
  }

  Duels(Session session) {
    this.session = session;
    proof = new Rival(session);
    scip = new Rival(session);
    asGood = new Rival(session);
  }

  void add(Measurement mbi, Race race) {
    ours.add(mbi);
    winners.add(race.winner());
    proof.add(race.proof(), mbi);
    race.scipProof().ifPresent(time -> scip.add(time, mbi));
    if (mbi.objective() != null) {
      asGood.add(race.firstAsGoodAs(mbi.objective()), mbi);
    }
  }

  Group mbi() {
    return new Group(session, ours);
  }

  /** Sets the ratios to the fastest solver and to SCIP against an aim, at a 1% mean gap. */
  void target(String subject, int times) {
    target(subject + ", against the fastest solver's 1% proof", proof, times);
    if (!scip.ratios().isEmpty()) {
      target(subject + ", against SCIP's 1% proof", scip, times);
    }
  }

  private void target(String figure, Rival rival, int times) {
    session.target(
        figure,
        "≥ " + times + "×, gap ≤ 1%",
        rival.ratioText() + ", gap " + mbi().gap(),
        rival.ratio() >= times && mbi().within(0.01));
  }

  static void table(Session session, String title, String subject, Map<String, Duels> rows) {
    var header = new ArrayList<>(COLUMNS);
    header.add(0, subject);
    session.table(
        title,
        "Times and ratios are medians over a row's problems, and gaps are means. Each ratio is taken"
            + " on one problem within this run. The solvers raced were "
            + String.join(", ", Session.solvers())
            + "; ≥ marks a solve stopped at the limit of "
            + Figures.number(session.selection().limitSeconds())
            + " s. The last column is how far the gaps' reference may be from the optimum.",
        header,
        rows.entrySet().stream().map(row -> row.getValue().cells(row.getKey())).toList());
  }

  static List<Chart.Point> points(Map<String, Duels> rows) {
    var points = new ArrayList<Chart.Point>();
    rows.forEach(
        (label, row) ->
            List.of(
                    Map.entry("mbi", row.mbi()),
                    Map.entry("fastest 1% proof", row.proof.group()),
                    Map.entry("first point as good", row.asGood.group()),
                    Map.entry("SCIP's 1% proof", row.scip.group()))
                .stream()
                .filter(series -> !series.getValue().members().isEmpty())
                .map(series -> series.getValue().point(series.getKey(), row.label(label)))
                .forEach(points::add));
    return points;
  }

  /** Returns a chart's label, with MBI's gap in it. */
  String label(String subject) {
    return subject + " (gap " + mbi().gap() + ")";
  }

  private List<String> cells(String label) {
    return List.of(
        label,
        mbi().time(),
        mbi().gap(),
        String.join(", ", winners),
        proof.group().time(),
        proof.group().gap(),
        proof.ratioText(),
        asGood.group().time(),
        asGood.ratioText(),
        scip.group().time(),
        scip.group().gap(),
        scip.ratioText(),
        mbi().doubt());
  }
}
