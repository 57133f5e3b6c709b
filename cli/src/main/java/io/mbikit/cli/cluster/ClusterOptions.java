package io.mbikit.cli.cluster;

import io.mbikit.cli.internal.Placement;
import picocli.CommandLine.Command;

/** The options that move agents to worker processes. */
@Command
public final class ClusterOptions {
  /** Tells whether the user asked for workers. */
  public boolean requested() {
    return false;
  }

  /** Starts or joins the workers. Called only if {@link #requested()}. */
  public Placement open() {
    return Placement.THREADS;
  }
}
