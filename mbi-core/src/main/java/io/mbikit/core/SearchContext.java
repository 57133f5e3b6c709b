package io.mbikit.core;

import io.mbikit.api.Problem;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;

/** What a {@link StartSource} or {@link MoveSource} may use of the run. MBI implements it. */
public interface SearchContext {
  Problem problem();

  /** Returns the seed from which to draw any random choice, so that runs repeat. */
  long seed();

  /** Returns the setting of {@link Mbi#withEffort}. */
  int effort();

  /** Returns the run's deadline and cancellation, to pass to {@link Workspace#solve}. */
  Limits limits();

  /** Tells whether the run is out of time or cancelled, so that the source should return now. */
  boolean shouldStop();

  /** Loads a program into the run's back end and counts its work. The caller closes it. */
  Workspace open(Program program);
}
