package io.mbikit.benchmarks.suites;

import io.mbikit.benchmarks.jmh.AgentBenchmark;
import io.mbikit.benchmarks.jmh.CaseWorkload;
import io.mbikit.benchmarks.jmh.OjAlgoBenchmark;
import io.mbikit.benchmarks.jmh.Stopwatch;
import io.mbikit.benchmarks.jmh.Timed;
import io.mbikit.benchmarks.problems.AgentProblem;
import io.mbikit.benchmarks.results.Chart;
import io.mbikit.benchmarks.results.Figures;
import io.mbikit.benchmarks.results.Measurement;
import io.mbikit.benchmarks.results.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** One agent's program on each back end, and the built-in solver against ojAlgo at its best. */
final class AgentSuite implements Suite {
  private static final double TOLERANCE = 1e-6;
  private static final String BUILTIN = "builtin";

  /** A time, and the most by which its answers miss a row or, relatively, the optimum. */
  private record Trial(Measurement time, double error) {
    boolean correct() {
      return error <= TOLERANCE;
    }

    String errorText() {
      return String.format(Locale.ROOT, "%.0e", error) + (correct() ? "" : " (wrong)");
    }
  }

  private record Row(AgentProblem problem, String solver, Trial cold, Trial warm) {}

  @Override
  public void run(Session session) {
    Map<AgentProblem, List<Double>> optima = new EnumMap<>(AgentProblem.class);
    var backEnds = new ArrayList<Row>();
    var settings = new ArrayList<Row>();
    for (AgentProblem problem : AgentProblem.values()) {
      Map<String, ?> builtin = parameters(session, problem, "solver", BUILTIN);
      double[] optimum =
          Stopwatch.once(AgentBenchmark.class, "cold", builtin).workload().objectives();
      optima.put(problem, Arrays.stream(optimum).boxed().toList());
      double sum = Arrays.stream(optimum).sum();
      String name = name(session, problem);
      session.references().put(new Reference(name, name, false, sum, null));
    }
    warmUp(session);
    optima.forEach(
        (problem, optimum) -> {
          // Only ojAlgo gains from the condensed form, so the other adapters are spared it.
          for (String solver :
              problem == AgentProblem.CONDENSED ? List.of(BUILTIN) : Session.solvers()) {
            var job = new Job<>(session, AgentBenchmark.class, problem, optimum, solver);
            session.attempt(
                label(problem) + " on " + solver,
                () -> backEnds.add(job.run(parameters(session, problem, "solver", solver), true)));
          }
          for (OjAlgoBenchmark.Setting setting : OjAlgoBenchmark.Setting.values()) {
            if (problem != AgentProblem.CHARGER) {
              var job =
                  new Job<>(
                      session, OjAlgoBenchmark.class, problem, optimum, "ojAlgo " + label(setting));
              settings.add(
                  job.run(parameters(session, problem, "setting", setting), !setting.modelled()));
            }
          }
        });
    report(session, backEnds, settings);
  }

  private static int cases(Session session) {
    return session.mode().pick(2, 4, AgentProblem.CASES);
  }

  /** Counts of work depend on the number of cases, so that is part of a measurement's name. */
  private static String name(Session session, AgentProblem problem) {
    return label(problem) + "-" + cases(session);
  }

  private static Map<String, ?> parameters(
      Session session, AgentProblem problem, String name, Object value) {
    return Map.of("problem", problem, CaseWorkload.COUNT, cases(session), name, value);
  }

  /** Gives the built-in solver and ojAlgo's contenders the same time to be compiled. */
  private static void warmUp(Session session) {
    var ours = new ArrayList<AgentBenchmark>();
    for (AgentProblem problem : AgentProblem.values()) {
      var benchmark = new AgentBenchmark();
      benchmark.problem = problem;
      benchmark.solver = BUILTIN;
      benchmark.open();
      ours.add(benchmark);
    }
    var theirs = new ArrayList<OjAlgoBenchmark>();
    for (OjAlgoBenchmark.Setting setting : OjAlgoBenchmark.Setting.values()) {
      var benchmark = new OjAlgoBenchmark();
      benchmark.problem = AgentProblem.CONDENSED;
      benchmark.setting = setting;
      benchmark.translate();
      theirs.add(benchmark);
    }
    session.warmUp(() -> ours.forEach(AgentSuite::coldAndWarm));
    session.warmUp(() -> theirs.forEach(AgentSuite::coldAndWarm));
    ours.forEach(AgentBenchmark::close);
  }

  private static void coldAndWarm(CaseWorkload workload) {
    workload.cold();
    workload.warm();
  }

  private record Job<W extends CaseWorkload>(
      Session session, Class<W> type, AgentProblem problem, List<Double> optimum, String solver) {

    Row run(Map<String, ?> parameters, boolean resolves) {
      Trial cold = trial("cold", parameters);
      return new Row(problem, solver, cold, resolves ? trial("warm", parameters) : cold);
    }

    private Trial trial(String method, Map<String, ?> parameters) {
      Stopwatch usual = session.stopwatch();
      double singleShot = usual.singleShotMillis() / 5 / cases(session);
      Timed<W> timed =
          new Stopwatch(usual.iterations(), usual.iterationMillis(), singleShot)
              .time(type, method, parameters, workload -> error(workload) <= TOLERANCE);
      W workload = timed.workload();
      double sum = Arrays.stream(workload.objectives()).sum();
      var measurement =
          new Measurement(
              session.suite(),
              name(session, problem),
              solver + " " + method,
              name(session, problem),
              solver.equals(BUILTIN),
              true,
              timed.millis(),
              timed.yardstickMillis(),
              workload.violation() <= TOLERANCE ? sum : null,
              null,
              workload.counts());
      return new Trial(session.record(measurement), error(workload));
    }

    private double error(W workload) {
      double error = workload.violation();
      double[] objectives = workload.objectives();
      for (int index = 0; index < optimum.size(); index++) {
        error = Math.max(error, Math.abs(objectives[index] / optimum.get(index) - 1));
      }
      return error;
    }
  }

  private static void report(Session session, List<Row> backEnds, List<Row> settings) {
    String note =
        "Time for one solve, averaged over "
            + cases(session)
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
      String label = label(row.problem) + " on " + row.solver;
      if (row.cold.correct()) {
        points.add(Chart.Point.spread("cold", label, row.cold.time.millis()));
      }
      if (row.warm.correct()) {
        points.add(Chart.Point.spread("re-solve", label, row.warm.time.millis()));
      }
    }
    session.chart("One agent: the answers that were right", "", "milliseconds", points);

    for (Row row : backEnds) {
      if (!row.cold.correct() || !row.warm.correct()) {
        session.fault(row.solver + " and the built-in solver disagree on " + label(row.problem));
      }
      if (row.problem == AgentProblem.VEHICLE && row.solver.equals(BUILTIN)) {
        judge(session, "from cold", 20, row.cold, settings.stream().map(Row::cold));
        judge(
            session,
            "re-solved",
            100,
            row.warm,
            settings.stream().flatMap(s -> Stream.of(s.cold, s.warm)));
      }
    }
  }

  private static void judge(
      Session session, String how, int times, Trial ours, Stream<Trial> theirs) {
    theirs
        .filter(Trial::correct)
        .map(Trial::time)
        .min(Comparator.comparing(Measurement::medianMillis))
        .ifPresentOrElse(
            best -> {
              double ratio = best.medianMillis() / ours.time.medianMillis();
              session.target(
                  "Vehicle QP "
                      + how
                      + ", built-in solver against ojAlgo's fastest correct setting",
                  "≥ " + times + "×",
                  Figures.ratio(ratio)
                      + " ("
                      + best.problem()
                      + " on "
                      + best.method()
                      + "), error "
                      + ours.errorText(),
                  ratio >= times && ours.correct());
            },
            () -> session.fault("no setting of ojAlgo agrees with the built-in solver"));
  }

  private static List<List<String>> cells(List<Row> rows) {
    return rows.stream()
        .map(
            row ->
                List.of(
                    label(row.problem),
                    row.solver,
                    Figures.time(row.cold.time.medianMillis()),
                    row.cold.errorText(),
                    Figures.time(row.warm.time.medianMillis()),
                    row.warm.errorText()))
        .toList();
  }

  private static String label(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
