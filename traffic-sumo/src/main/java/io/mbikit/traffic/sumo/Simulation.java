package io.mbikit.traffic.sumo;

import io.mbikit.api.ModelException;
import io.mbikit.api.SolverException;
import io.mbikit.api.spi.SolverChoice;
import io.mbikit.formats.AtomicFiles;
import io.mbikit.traffic.Intersection;
import io.mbikit.traffic.Vehicle;
import io.mbikit.traffic.control.Controller;
import io.mbikit.traffic.control.Planner;
import io.mbikit.traffic.sumo.Summary.End;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** One run of a controller against SUMO. Immutable; each {@code with} returns a copy. */
public final class Simulation {
  static final String SCENARIO = "run.scenario.json";
  private static final String REPORT = "report.html";

  /** A run ends this long after twice its duration, even if vehicles are left. */
  private static final double GRACE_SECONDS = 600;

  private static final Duration REHEARSAL = Duration.ofSeconds(2);
  private static final int REHEARSAL_STEPS = 20;

  private final Scenario scenario;
  private final Control control;
  private final SolverChoice solver;
  private final BooleanSupplier cancelled;
  private final DoubleConsumer listener;
  private final boolean report;

  private Simulation(
      Scenario scenario,
      Control control,
      SolverChoice solver,
      BooleanSupplier cancelled,
      DoubleConsumer listener,
      boolean report) {
    this.scenario = scenario;
    this.control = control;
    this.solver = solver;
    this.cancelled = cancelled;
    this.listener = listener;
    this.report = report;
  }

  public static Simulation of(Scenario scenario, Control control) {
    return new Simulation(scenario, control, SolverChoice.automatic(), () -> false, t -> {}, true);
  }

  /** Tells whether SUMO is on the path or under {@code SUMO_HOME}. */
  public static boolean available() {
    return Child.installed("sumo") && Child.installed("netconvert");
  }

  public Simulation withSolver(SolverChoice solver) {
    return new Simulation(scenario, control, solver, cancelled, listener, report);
  }

  /** Sets a test that, once true, ends the run with what it has recorded. */
  public Simulation withCancellation(BooleanSupplier cancelled) {
    return new Simulation(scenario, control, solver, cancelled, listener, report);
  }

  /** Sets a listener, which gets the simulated seconds after each step. */
  public Simulation withListener(DoubleConsumer listener) {
    return new Simulation(scenario, control, solver, cancelled, listener, report);
  }

  /** Sets whether {@code report.html} is written, as it is by default. */
  public Simulation withReport(boolean report) {
    return new Simulation(scenario, control, solver, cancelled, listener, report);
  }

  /**
   * Runs SUMO as a child process. The folder gets its inputs, its outputs, {@code summary.json} and
   * {@code report.html}, in place of an earlier run's.
   *
   * @throws ModelException if the scenario or its network is refused
   * @throws SolverException if SUMO is missing, or if it or a solver fails; the summary and the
   *     report then cover the run up to there
   */
  public Summary run(Path folder) throws IOException {
    Child.locate("sumo");
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new ModelException("Cannot write to " + folder + ": it is not a folder");
    }
    Files.createDirectories(folder);
    Stage stage = Stage.prepare(scenario, control, folder);
    for (String old : List.of(Summary.FILE, REPORT, Sumo.TRIPS, Sumo.COLLISIONS, Sumo.STATISTICS)) {
      Files.deleteIfExists(folder.resolve(old));
    }
    AtomicFiles.write(folder.resolve(SCENARIO), scenario.toJson());
    Recording recording = new Recording(stage, control);
    End end = End.FAILED;
    RuntimeException failure = null;
    try (Sumo sumo = new Sumo(folder, stage.inputs(), scenario.seed())) {
      try {
        TraciConnection traci = sumo.connect();
        End reached = drive(traci, stage, recording);
        sumo.finish(traci);
        end = reached;
      } catch (IOException e) {
        String diagnosis = sumo.abandon();
        // A terminal's Ctrl-C reaches SUMO too.
        if (cancelled.getAsBoolean()) {
          end = End.INTERRUPTED;
        } else {
          failure = lost(diagnosis, e, recording.steps * stage.parameters().step(), folder);
        }
      } catch (ModelException | SolverException e) {
        failure = e;
      }
    }
    Summary summary = new Summary(control, end, Measures.of(stage, recording, folder));
    if (report) {
      Output.page(folder.resolve(REPORT), "run", Replay.of(stage, recording, summary, folder));
    }
    summary.write(folder);
    if (failure != null) {
      throw failure;
    }
    return summary;
  }

  private End drive(TraciConnection traci, Stage stage, Recording recording) throws IOException {
    Observer observer = new Observer(traci, stage, recording.automated);
    Pilot pilot = control.baseline() ? null : new Pilot(stage, controller(stage));
    double step = stage.parameters().step();
    for (double time = 0; time < scenario.duration() || observer.expected() > 0; ) {
      if (cancelled.getAsBoolean()) {
        return End.INTERRUPTED;
      }
      if (time >= 2 * scenario.duration() + GRACE_SECONDS) {
        return End.TIME_LIMIT;
      }
      if (pilot != null) {
        recording.commanded(pilot.step(observer.cars(), traci.request()));
      }
      time = (recording.steps + 1) * step;
      observer.advance(time);
      recording.observed(observer.cars(), observer.lights());
      recording.remaining = observer.expected();
      listener.accept(time);
    }
    return End.FINISHED;
  }

  private Controller controller(Stage stage) {
    Planner planner =
        switch (control) {
          case PAPER -> Planner.paper();
          case CENTRAL -> Planner.central();
          default -> Planner.mbi();
        };
    Planner chosen =
        (model, previous) ->
            planner.algorithm(model, previous).withSolver(solver).withCancellation(cancelled);
    Intersection intersection = stage.junction().intersection();
    rehearse(new Controller(intersection, stage.parameters(), chosen, REHEARSAL), intersection);
    Duration deadline = Duration.ofNanos(Math.round(1e9 * scenario.get(Setting.DEADLINE)));
    return new Controller(intersection, stage.parameters(), chosen, deadline);
  }

  /** Loads and compiles the planner's code, which would otherwise slow the first steps. */
  private static void rehearse(Controller spare, Intersection intersection) {
    List<Vehicle> vehicles = new ArrayList<>();
    for (int lane = 0; lane < intersection.lanes().size(); lane++) {
      double near = intersection.lanes().get(lane).stopLine() - 10;
      vehicles.add(Vehicle.automated("automated" + lane, lane, near, 0));
      if (lane % 3 == 0) {
        vehicles.add(Vehicle.human("human" + lane, lane, near - 30, 0));
      }
    }
    long end = System.nanoTime() + REHEARSAL.toNanos();
    while (spare.steps() < REHEARSAL_STEPS && System.nanoTime() - end < 0) {
      spare.step(vehicles);
    }
  }

  private RuntimeException lost(String diagnosis, IOException cause, double time, Path folder) {
    if (scenario.hasNetwork() && diagnosis.contains("Error: ")) {
      return new ModelException("SUMO refused the network or the routes: " + diagnosis, cause);
    }
    String detail = cause.getMessage() == null ? "" : cause.getMessage() + "; ";
    return new SolverException(
        "SUMO died after %s simulated seconds (%s%s). What was recorded is in %s"
            .formatted(Output.plain(Math.rint(10 * time) / 10), detail, diagnosis, folder),
        cause);
  }
}
