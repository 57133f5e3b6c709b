package io.mbikit.core.internal.search;

import io.mbikit.api.Status;
import io.mbikit.api.Stop;
import org.jspecify.annotations.Nullable;

/** Ends a run from within any phase: at a limit, or because something has been proved. */
final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final Stop stop;
  final @Nullable Status proved;

  private Halt(Stop stop, @Nullable Status proved) {
    super(null, null, false, false);
    this.stop = stop;
    this.proved = proved;
  }

  static Halt at(Stop stop) {
    return new Halt(stop, null);
  }

  static Halt proving(Status status) {
    return new Halt(Stop.CONVERGED, status);
  }
}
