package io.mbikit.cli;

import io.mbikit.api.Problem;
import io.mbikit.api.spi.Solvers;
import io.mbikit.formats.ModelFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a small model and finds the solvers while picocli describes the command, which takes as
 * long in a new JVM. The options are not parsed yet, so the model is read with the default reader.
 */
final class ReadAhead {
  /** Bounds the work that is lost when the options call for another reader. */
  private static final long MAX_BYTES = 200_000;

  private final File file;
  private final List<String> warnings = new ArrayList<>();
  private final FutureTask<Problem> reading = new FutureTask<>(this::read);

  private ReadAhead(File file) {
    this.file = file;
  }

  /**
   * Starts if the words begin with {@code solve} and a small file. A pipe can be read only once.
   */
  static @Nullable ReadAhead start(List<String> words) {
    if (words.size() < 2 || !words.get(0).equals("solve")) {
      return null;
    }
    var file = new File(words.get(1));
    if (!file.isFile() || file.length() > MAX_BYTES) {
      return null;
    }
    var ahead = new ReadAhead(file);
    inBackground(ahead.reading);
    inBackground(new FutureTask<>(Solvers::installed));
    return ahead;
  }

  /**
   * Returns the model if it is the one that was read. After a failure the caller reads it again.
   */
  Optional<Problem> problem(Path model, Consumer<String> warn) throws InterruptedException {
    if (!model.toFile().equals(file)) {
      return Optional.empty();
    }
    try {
      Problem problem = reading.get();
      warnings.forEach(warn);
      return Optional.of(problem);
    } catch (ExecutionException e) {
      return Optional.empty();
    }
  }

  private Problem read() {
    return ModelFiles.reader().withWarnings(warnings::add).read(file.toPath());
  }

  private static void inBackground(FutureTask<?> task) {
    var thread = new Thread(task, "mbi-read-ahead");
    thread.setDaemon(true);
    thread.start();
  }
}
