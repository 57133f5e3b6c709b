package io.mbikit.cli;

import io.mbikit.api.spi.Feature;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Solver;
import io.mbikit.api.spi.Solvers;
import io.mbikit.api.spi.Workspace;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.Set;

/** A plug-in that writes to descriptor 1 behind Java's back, as native code does. */
public final class NoisySolver implements Solver {
  static final String BANNER = "Noisy Solver 1.0";

  @Override
  public String name() {
    return "noisy";
  }

  @Override
  public Set<Feature> features() {
    return Solvers.installed().get("builtin").features();
  }

  @Override
  public Workspace open(Program program, Map<String, String> options) {
    new PrintStream(new FileOutputStream(FileDescriptor.out), true).println(BANNER);
    return Solvers.installed().get("builtin").open(program, options);
  }
}
