package io.mbikit.benchmarks.suites;

import static io.mbikit.benchmarks.suites.AgentSuite.label;

import io.mbikit.benchmarks.problems.AgentProblem;
import io.mbikit.benchmarks.results.Chart;
import io.mbikit.benchmarks.results.Figures;
import io.mbikit.benchmarks.suites.AgentSuite.Row;
import io.mbikit.benchmarks.suites.AgentSuite.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables, chart and targets of {@link AgentSuite}. */
final class AgentReport {
  private AgentReport() {}

  static void write(Session session, List<Row> backEnds, List<Row> settings) {
    String note =
        "Time for one solve, averaged over "
            + AgentSuite.cases(session)
            + " right-hand sides. Error is the most by which an answer breaks a row or differs,"
            + " relatively, from the built-in solver's optimum; over 1e-6 is wrong.";
    List<String> header = List.of("Program", "Solver", "Cold", "Error", "Re-solve", "Error");
    session.table("One agent on each back end", note, header, cells(backEnds));
    session.table(
        "The vehicle QP on each setting of ojAlgo",
        "Without our adapter. The modelling layer has no re-solve, so its cold time stands for both.",
        header,
        cells(settings));
    var points = new ArrayList<Chart.Point>();
    for (Row row : Stream.concat(backEnds.stream(), settings.stream()).toList()) {
      String label = label(row.problem()) + " on " + row.solver();
      if (row.cold().correct()) {
        points.add(Chart.Point.spread("cold", label, row.cold().time().millis()));
      }
      if (row.warm().correct()) {
        points.add(Chart.Point.spread("re-solve", label, row.warm().time().millis()));
      }
    }
    session.chart("One agent: the answers that were right", "", "milliseconds", points);

    for (Row row : backEnds) {
      if (!row.cold().correct() || !row.warm().correct()) {
        session.fault(
            row.solver() + " and the built-in solver disagree on " + label(row.problem()));
      }
    }
    List<Row> ours =
        backEnds.stream().filter(row -> row.solver().equals(AgentSuite.BUILTIN)).toList();
    var ratios = new ArrayList<List<String>>();
    for (boolean cold : List.of(true, false)) {
      for (Row row : ours) {
        List<Row> sameForm =
            settings.stream().filter(other -> other.problem() == row.problem()).toList();
        fastest(sameForm, cold).ifPresent(rival -> ratios.add(rival.cells(row, cold)));
        if (row.problem() == AgentProblem.VEHICLE) {
          fastest(settings, cold)
              .ifPresentOrElse(
                  rival -> {
                    ratios.add(rival.cells(row, cold));
                    judge(session, row, rival, cold);
                  },
                  () -> session.fault("no setting of ojAlgo agrees with the built-in solver"));
        }
      }
    }
    session.table(
        "The built-in solver against ojAlgo's fastest correct setting",
        "Where the forms differ, the built-in solver eliminates the equalities within its time, and"
            + " ojAlgo is given that work for free.",
        List.of(
            "Solve",
            "Built-in on",
            "Time",
            "ojAlgo on",
            "Setting",
            "Time",
            "Larger error",
            "Ratio"),
        ratios.stream().distinct().toList());
  }

  /** One correct way for ojAlgo to solve the QP. */
  private record Rival(Row row, Trial trial) {
    double ratio(Trial ours) {
      return trial.time().medianMillis() / ours.time().medianMillis();
    }

    List<String> cells(Row builtin, boolean cold) {
      Trial ours = builtin.trial(cold);
      return List.of(
          cold ? "cold" : "re-solve",
          label(builtin.problem()),
          Figures.time(ours.time().medianMillis()),
          label(row.problem()),
          trial.time().method(),
          Figures.time(trial.time().medianMillis()),
          (ours.error() > trial.error() ? ours : trial).errorText(),
          Figures.ratio(ratio(ours)));
    }
  }

  /** Solving again from cold counts as a re-solve too, if that is faster. */
  private static Optional<Rival> fastest(List<Row> settings, boolean cold) {
    return settings.stream()
        .flatMap(row -> Stream.of(new Rival(row, row.cold()), new Rival(row, row.trial(cold))))
        .filter(rival -> rival.trial.correct())
        .min(Comparator.comparing(rival -> rival.trial.time().medianMillis()));
  }

  private static void judge(Session session, Row builtin, Rival rival, boolean cold) {
    Trial ours = builtin.trial(cold);
    int aim = cold ? 20 : 100;
    session.target(
        "Vehicle QP "
            + (cold ? "from cold" : "re-solved")
            + ", built-in solver against ojAlgo's fastest correct setting on either form",
        "≥ " + aim + "×",
        Figures.ratio(rival.ratio(ours)) + ", error " + ours.errorText(),
        rival.ratio(ours) >= aim && ours.correct());
  }

  private static List<List<String>> cells(List<Row> rows) {
    return rows.stream()
        .map(
            row ->
                List.of(
                    label(row.problem()),
                    row.solver(),
                    Figures.time(row.cold().time().medianMillis()),
                    row.cold().errorText(),
                    Figures.time(row.warm().time().medianMillis()),
                    row.warm().errorText()))
        .toList();
  }
}
