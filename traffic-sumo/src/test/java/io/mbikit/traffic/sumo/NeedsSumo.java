package io.mbikit.traffic.sumo;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A base for tests that run the real SUMO. */
abstract class NeedsSumo {
  /** The long deadline keeps a busy machine from causing fallbacks. */
  static final Scenario SHORT = Scenario.defaults().withDuration(60).with("control.deadline", 60);

  @TempDir Path folder;

  @BeforeEach
  final void requireSumo() {
    assumeTrue(Simulation.available(), "SUMO is not installed");
  }
}
