package io.mbikit.api;

/** A solver, simulator or worker that is missing, refuses the job, fails or answers wrongly. */
public class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public SolverException(String message) {
    super(message);
  }

  public SolverException(String message, Throwable cause) {
    super(message, cause);
  }
}
