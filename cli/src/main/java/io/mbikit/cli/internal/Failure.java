package io.mbikit.cli.internal;

import io.mbikit.api.ModelException;
import io.mbikit.api.SolverException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** What went wrong, as the user is told it. */
public record Failure(int exitStatus, String message) {
  public static Failure of(Throwable error) {
    boolean wrapper =
        error instanceof UncheckedIOException
            || error instanceof ExecutionException
            || error instanceof CompletionException;
    if (wrapper && error.getCause() != null) {
      return of(error.getCause());
    }
    String message = String.valueOf(error.getMessage());
    if (error instanceof ModelException || error instanceof InvalidPathException) {
      return new Failure(ExitStatus.BAD_INPUT, message);
    }
    if (error instanceof IOException io) {
      return new Failure(ExitStatus.BAD_INPUT, message + missingReason(io));
    }
    if (error instanceof SolverException) {
      return new Failure(ExitStatus.FAILED, message);
    }
    if (error instanceof OutOfMemoryError) {
      return new Failure(
          ExitStatus.FAILED,
          "Out of memory with a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Give Java more, for example with MBI_JAVA_OPTS=-Xmx8g.");
    }
    return new Failure(
        ExitStatus.FAILED,
        "Unexpected failure in MBI Kit or a plug-in ("
            + error.getClass().getSimpleName()
            + (error.getMessage() == null ? "" : ": " + message)
            + "). Set MBI_DEBUG=1 to see where.");
  }

  /** These exceptions give only the path as their message. */
  private static String missingReason(IOException error) {
    if (error instanceof NoSuchFileException) {
      return ": no such file or folder";
    }
    if (error instanceof AccessDeniedException) {
      return ": permission denied";
    }
    if (error instanceof NotDirectoryException) {
      return ": not a folder";
    }
    return error instanceof FileAlreadyExistsException ? ": a file is in the way" : "";
  }
}
