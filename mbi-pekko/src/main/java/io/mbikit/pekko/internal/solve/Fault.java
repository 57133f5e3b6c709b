package io.mbikit.pekko.internal.solve;

import io.mbikit.api.ModelException;
import io.mbikit.api.SolverException;

/** An exception on its way from a worker to the caller. */
record Fault(Kind kind, String message) {
  enum Kind {
    MODEL,
    SOLVER,
    ARGUMENT,
    STATE,
    /** The worker's own trouble, so the caller adds which worker it is. */
    WORKER
  }

  /** A worker cannot do what the caller asks. The message goes on from the worker's name. */
  static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(String message) {
      super(message);
    }
  }

  static Fault of(Throwable error) {
    String message = String.valueOf(error.getMessage());
    if (error instanceof ModelException) {
      return new Fault(Kind.MODEL, message);
    } else if (error instanceof SolverException) {
      return new Fault(Kind.SOLVER, message);
    } else if (error instanceof IllegalArgumentException) {
      return new Fault(Kind.ARGUMENT, message);
    } else if (error instanceof IllegalStateException) {
      return new Fault(Kind.STATE, message);
    } else if (error instanceof Refusal) {
      return new Fault(Kind.WORKER, message);
    } else if (error instanceof OutOfMemoryError) {
      return new Fault(Kind.WORKER, "ran out of memory. Give it a larger heap, or add workers.");
    }
    return new Fault(Kind.WORKER, "failed: " + error);
  }

  RuntimeException toException(String worker) {
    return switch (kind) {
      case MODEL -> new ModelException(message);
      case SOLVER -> new SolverException(message);
      case ARGUMENT -> new IllegalArgumentException(message);
      case STATE -> new IllegalStateException(message);
      case WORKER -> new SolverException("The worker at " + worker + " " + message);
    };
  }
}
