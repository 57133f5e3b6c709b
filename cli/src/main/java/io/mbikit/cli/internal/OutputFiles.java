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
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new ModelException("Cannot write " + file + ": it is a folder.");
    }
    if (!Files.isDirectory(folder)) {
      throw new ModelException("Cannot write " + file + ": there is no folder " + folder + ".");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new ModelException("Cannot write " + file + ": permission denied.");
    }
  }

  public static boolean same(Path a, Path b) throws IOException {
    return Files.exists(a) && Files.exists(b)
        ? Files.isSameFile(a, b)
        : a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
  }
}
