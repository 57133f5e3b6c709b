package io.mbikit.cli.traffic;

import io.mbikit.api.ModelException;
import io.mbikit.api.Result;
import io.mbikit.cli.internal.Output;
import io.mbikit.cli.internal.OutputFiles;
import io.mbikit.cli.internal.SolveOptions;
import io.mbikit.formats.ModelFiles;
import io.mbikit.formats.SolutionFiles;
import io.mbikit.traffic.TrafficState;
import io.mbikit.traffic.TrafficStates;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files of {@code traffic solve --export}, whose folder is checked before the solve. */
final class Export {
  private final Path model;
  private final Path solution;
  private final Path state;
  private final boolean stateIsInput;

  Export(Path folder, SolveOptions options, @Nullable Path input, boolean stateChanged)
      throws IOException {
    model = folder.resolve("model.lp");
    solution = folder.resolve("solution.sol");
    state = folder.resolve("state.json");
    stateIsInput = input != null && OutputFiles.same(input, state);
    if (stateIsInput && stateChanged) {
      throw new ModelException(state + " is an input, so it will not be overwritten.");
    }
    try {
      Files.createDirectories(folder);
    } catch (FileSystemException e) {
      throw new ModelException("--export " + folder + ": no folder can be made there.", e);
    }
    OutputFiles.requireWritable(solution);
    for (Path file : List.of(model, folder.resolve("model.dec"), state)) {
      OutputFiles.requireWritable(file);
      options.protect(file);
    }
  }

  void write(TrafficState solved, Result result, Output output) throws IOException {
    // An earlier solution must not outlive its model.
    Files.deleteIfExists(solution);
    if (!stateIsInput) {
      TrafficStates.write(solved, state);
    }
    ModelFiles.write(result.problem(), model);
    if (result.feasible()) {
      SolutionFiles.write(result.problem(), result.point().orElseThrow(), solution);
    } else {
      output.note("mbi: there is no feasible point, so " + solution + " was not written.");
    }
  }
}
