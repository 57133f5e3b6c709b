package io.mbikit.benchmarks.suites;

import io.mbikit.api.Problem;
import io.mbikit.benchmarks.jmh.ModelBenchmark;
import io.mbikit.benchmarks.jmh.Timed;
import io.mbikit.benchmarks.problems.Models;
import io.mbikit.benchmarks.results.Chart;
import io.mbikit.benchmarks.results.Figures;
import io.mbikit.benchmarks.results.Measurement;
import io.mbikit.benchmarks.results.Statistics;
import io.mbikit.core.Mbi;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** How time and memory grow with the number of agents, on one thread and on two. */
final class ScalingSuite implements Suite {
  private static final List<Integer> SIZES = List.of(100, 1_000, 10_000);

  private record Solved(Measurement one, long allocated, Measurement two, long live) {}

  /** One size of one family. Its figures are medians over the seeds. */
  private record Step(int agents, List<Solved> seeds) {
    double median(ToDoubleFunction<Solved> figure) {
      return Statistics.median(seeds.stream().map(figure::applyAsDouble).toList());
    }

    double millis() {
      return median(solved -> solved.two.medianMillis());
    }

    long live() {
      return (long) median(Solved::live);
    }

    long allocated() {
      return (long) median(Solved::allocated);
    }

    double speedUp() {
      return median(solved -> solved.one.medianMillis()) / millis();
    }
  }

  private record OneThread(Measurement time, long allocated, int rounds) {}

  @Override
  public void run(Session session) {
    List<Integer> sizes =
        session.selection().sizesOr(session.mode().pick(List.of(10, 20), SIZES, SIZES));
    for (String family : session.selection().familiesOr(List.of("charging"))) {
      Problem small = Models.load(Models.source(family, Math.min(100, sizes.get(0)), 101));
      session.warmUp(() -> Mbi.defaults().solve(small));
      var steps = new ArrayList<Step>();
      for (int agents : sizes) {
        var seeds = new ArrayList<Solved>();
        for (int seed = 1; seed <= session.selection().seedsOr(1); seed++) {
          String source = Models.source(family, agents, seed);
          session.attempt(source, () -> seeds.add(measure(session, source)));
        }
        if (!seeds.isEmpty()) {
          steps.add(new Step(agents, seeds));
        }
      }
      report(session, family, steps);
    }
  }

  private static Solved measure(Session session, String source) {
    session.references().settleByBound(source, Models.load(source));
    OneThread one = onOneThread(session, source);
    Measurement two =
        session.time(
            source,
            "2 threads",
            ModelBenchmark.class,
            "solve",
            Map.of("model", source, "threads", 2));
    if (!Objects.equals(one.time.objective(), two.objective())) {
      session.fault(source + ": one thread and two gave different answers");
    }
    return new Solved(one.time, one.allocated, two, LiveHeap.peak(source, one.rounds));
  }

  /** A method of its own, so that the problem and the result can be collected afterwards. */
  private static OneThread onOneThread(Session session, String source) {
    Timed<ModelBenchmark> timed =
        session.timed(ModelBenchmark.class, "solve", Map.of("model", source, "threads", 1));
    return new OneThread(
        session.record(source, "1 thread", true, timed),
        timed.workload().bytesPerCall(),
        timed.workload().result().rounds());
  }

  private static void report(Session session, String family, List<Step> steps) {
    var rows = new ArrayList<List<String>>();
    var times = new ArrayList<Chart.Point>();
    var memory = new ArrayList<Chart.Point>();
    Step last = null;
    for (Step step : steps) {
      var one = new CaseSummary(session, step.seeds.stream().map(Solved::one).toList());
      var two = new CaseSummary(session, step.seeds.stream().map(Solved::two).toList());
      String agents = Figures.count(step.agents);
      double slower = last == null ? Double.NaN : step.millis() / last.millis();
      double larger = last == null ? Double.NaN : (double) step.live() / last.live();
      rows.add(
          List.of(
              agents,
              one.time(),
              two.time(),
              two.gap(),
              Figures.ratio(step.speedUp()),
              Figures.ratio(slower),
              Figures.mebibytes(step.live()),
              Figures.ratio(larger),
              Figures.mebibytes(step.allocated()),
              Figures.count(
                  (long) step.median(solved -> solved.two.counts().getOrDefault("solves", 0L)))));
      times.add(one.point("1 thread", agents + " (gap ≤ " + two.gap() + ")"));
      times.add(two.point("2 threads", agents + " (gap ≤ " + two.gap() + ")"));
      memory.add(Chart.Point.spread("live", agents, List.of(Math.max(1, step.live()) / 1048576.0)));
      memory.add(Chart.Point.spread("allocated", agents, List.of(step.allocated() / 1048576.0)));

      String subject = agents + " " + family + " agents";
      String gap = ", gap ≤ " + two.gap();
      if (last != null && step.agents == 10 * last.agents) {
        String against = subject + " against " + Figures.count(last.agents);
        session.target(against + ", time", "≤ 12×", Figures.ratio(slower) + gap, slower <= 12);
        session.target(against + ", memory", "≤ 12×", Figures.ratio(larger), larger <= 12);
      }
      if (step.agents == 1_000) {
        session.target(
            subject + ", two threads against one",
            "≥ 1.6×",
            Figures.ratio(step.speedUp()) + gap,
            step.speedUp() >= 1.6);
      }
      if (step.agents == 10_000) {
        long heap = Runtime.getRuntime().maxMemory();
        session.target(
            subject + " in a 2 GB heap",
            "solved",
            Figures.mebibytes(step.live()) + " live of " + Figures.mebibytes(heap) + gap,
            two.feasible() == step.seeds.size() && heap <= 2L << 30);
      }
      last = step;
    }
    session.table(
        "Scaling: " + family,
        "The gap is to a bound that MBI proved in a separate solve, so the true gap is no larger."
            + " Growth is against the row above, on two threads. Live heap is the problem and the"
            + " solve after a full collection, at the largest of about six rounds. Allocation is"
            + " for one solve on one thread. With several seeds, the gap is their mean and each other"
            + " figure their median.",
        List.of(
            "Agents",
            "1 thread",
            "2 threads",
            "Gap at most",
            "Speed-up",
            "Time growth",
            "Live heap",
            "Memory growth",
            "Allocated",
            "Sub-problem solves"),
        rows);
    session.chart("Scaling of time: " + family, "agents", "milliseconds", times);
    session.chart("Scaling of memory: " + family, "agents", "MiB", memory);
  }
}
