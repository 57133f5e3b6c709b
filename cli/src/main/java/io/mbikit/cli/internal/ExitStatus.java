package io.mbikit.cli.internal;

/** The exit statuses of every command. */
public final class ExitStatus {
  /** A feasible point or a finished job. */
  public static final int DONE = 0;

  public static final int NO_FEASIBLE_POINT = 1;
  public static final int BAD_INPUT = 2;

  /** A solver, SUMO or a worker is missing or failed. */
  public static final int FAILED = 3;

  /** What a shell reports for a process that Ctrl-C ended. */
  public static final int ABORTED = 130;

  private ExitStatus() {}
}
