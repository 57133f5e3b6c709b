package io.mbikit.traffic.control;

import io.mbikit.traffic.Plan;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the lights and the automated vehicles must do from now until the next step. */
public final class Commands {
  private final List<Signal> signals;
  private final Map<String, Double> accelerations;
  private final @Nullable Plan plan;
  private final boolean fallback;
  private final Duration time;

  Commands(
      List<Signal> signals,
      Map<String, Double> accelerations,
      @Nullable Plan plan,
      boolean fallback,
      Duration time) {
    this.signals = List.copyOf(signals);
    this.accelerations = Collections.unmodifiableMap(accelerations);
    this.plan = plan;
    this.fallback = fallback;
    this.time = time;
  }

  /** Returns each lane's light, in the lanes' order. */
  public List<Signal> signals() {
    return signals;
  }

  /** Returns the acceleration of every automated vehicle by its id, to be held for one step. */
  public Map<String, Double> accelerations() {
    return accelerations;
  }

  /** Returns the plan behind the commands. A fallback has none, nor has an empty junction. */
  public Optional<Plan> plan() {
    return Optional.ofNullable(plan);
  }

  /** Tells whether no feasible plan came in time, so that these are the safe action's commands. */
  public boolean isFallback() {
    return fallback;
  }

  /** Returns the wall time of the whole step, compiling the model included. */
  public Duration time() {
    return time;
  }
}
