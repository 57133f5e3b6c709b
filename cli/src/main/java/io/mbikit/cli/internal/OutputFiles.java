package io.mbikit.cli.internal;

import io.mbikit.api.ModelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks on files that a command is going to write. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Refuses a file that plainly cannot be written. */
  public static void requireWritable(Path file) {
    if (Files.isDirectory(file)) {
      throw new ModelException("Cannot write " + file + ": it is a folder.");
    }
    if (file.equals(Path.of("/dev/stdout"))) {
      throw new ModelException("Standard output takes the result, so name a file, or use --json.");
    }
    // Missing folders are made, in the nearest one that exists.
    Path existing = file.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.exists(file) && !Files.isDirectory(existing)) {
      throw new ModelException("Cannot write " + file + ": " + existing + " is not a folder.");
    }
    if (!Files.isWritable(existing)) {
      throw new ModelException("Cannot write " + file + ": permission denied.");
    }
  }

  public static boolean same(Path a, Path b) throws IOException {
    return (Files.exists(a) && Files.exists(b))
        ? Files.isSameFile(a, b)
        : a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
  }
}
