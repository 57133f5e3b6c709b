package io.mbikit.traffic;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds vehicles' best drives, and solves a QP only when nothing known so far gives the answer. */
final class Drives implements AutoCloseable {
  private final Scene scene;
  private final Corridor[] corridors;
  private final Function<Program, Workspace> open;
  private final Limits limits;
  private final Map<Double, DriveSolver> solversByStoppingTime = new HashMap<>();
  private final List<List<Drive>> solved = new ArrayList<>();
  private final List<List<Task>> impossible = new ArrayList<>();
  private int solves;

  Drives(Scene scene, Corridor[] corridors, Function<Program, Workspace> open, Limits limits) {
    this.scene = scene;
    this.corridors = corridors;
    this.open = open;
    this.limits = limits;
    for (int car = 0; car < corridors.length; car++) {
      solved.add(new ArrayList<>());
      impossible.add(new ArrayList<>());
    }
  }

  int solves() {
    return solves;
  }

  /**
   * Returns a vehicle's best drive, through the junction or not, or null if there is none.
   *
   * @param greens the number of steps for which its light is green
   * @param ahead the drive of the automated vehicle that it follows
   */
  @Nullable Drive best(Car car, Demand demand, int greens, @Nullable Drive ahead) {
    Corridor corridor = corridors[car.index];
    double[] following = corridor.following;
    if (ahead != null) {
      following = following.clone();
      for (int k = 1; k < following.length; k++) {
        following[k] += ahead.motion.position[k];
      }
    }
    boolean green = scene.greenNow(car.lane);
    int red = corridor.obeysLight && !green ? scene.horizon - greens : 0;
    int stopUntil = Math.max(corridor.holdUntil, red);
    Drive going = null;
    if (!corridor.mustStay(scene) && !(demand.stay && corridor.obeysLight)) {
      going = going(corridor, new Task(demand, following, stopUntil, false), green, greens);
    }
    // Staying can be the cheaper only for a vehicle that has to strain to leave in time.
    if (!corridor.obeysLight || (going != null && !strains(corridor, going))) {
      return going;
    }
    Drive staying = solve(corridor, new Task(demand, following, stopUntil, true));
    return going != null && (staying == null || going.cost <= staying.cost) ? going : staying;
  }

  @Override
  public void close() {
    solversByStoppingTime.values().forEach(DriveSolver::close);
  }

  private @Nullable Drive going(Corridor corridor, Task task, boolean green, int greens) {
    Car car = corridor.car;
    boolean hasDeadline = green && corridor.needsGreen && greens < scene.horizon;
    if (hasDeadline && corridor.highest[greens] < car.passed() - Motion.TOLERANCE) {
      return null;
    }
    Drive drive = solve(corridor, task);
    if (drive == null || !green || drive.greenNeeded <= greens) {
      return drive;
    }
    if (!hasDeadline || drive.greenNeeded > greens + 1) {
      return null;
    }
    Demand inTime = task.demand.past(car.passed(), greens);
    return solve(corridor, new Task(inTime, task.following, task.stopUntil, false));
  }

  private boolean strains(Corridor corridor, Drive drive) {
    return corridor.canClear
        && drive.motion.position[scene.horizon] < corridor.car.clear + Motion.TOLERANCE;
  }

  private @Nullable Drive solve(Corridor corridor, Task task) {
    List<Drive> known = solved.get(corridor.car.index);
    for (int i = known.size() - 1; i >= 0; i--) {
      if (known.get(i).solves(task)) {
        return known.get(i);
      }
    }
    List<Task> failed = impossible.get(corridor.car.index);
    if (outOfReach(corridor, task)) {
      return null;
    }
    for (int i = 0; i < failed.size(); i++) {
      if (task.implies(failed.get(i))) {
        return null;
      }
    }
    solves++;
    DriveSolver solver =
        solversByStoppingTime.computeIfAbsent(
            corridor.stoppingTime, time -> new DriveSolver(scene, time, open, limits));
    Motion motion = solver.solve(corridor, task);
    if (motion == null) {
      failed.add(task);
      return null;
    }
    var drive = new Drive(scene, corridor, task, motion);
    known.add(drive);
    return drive;
  }

  /** Tells whether bounds on the motion alone rule a task out. */
  private boolean outOfReach(Corridor corridor, Task task) {
    Car car = corridor.car;
    var reach = new Reach(scene, car);
    for (int k = 1; k <= scene.horizon; k++) {
      double stop = k <= task.stopUntil ? corridor.stopLimit[k] : Double.POSITIVE_INFINITY;
      double furthest =
          reach.advance(task.following[k], corridor.stoppingTime, stop, task.demand.ceiling[k]);
      double needed = Math.max(car.slowest.position[k], task.demand.floor[k]);
      if (k == scene.horizon && corridor.canClear && !task.stays) {
        needed = Math.max(needed, car.clear);
      }
      if (furthest < needed - Motion.TOLERANCE) {
        return true;
      }
    }
    return false;
  }
}
