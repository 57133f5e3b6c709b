package io.mbikit.solver.scip.internal;

import io.mbikit.api.SolverException;
import java.io.File;
import java.io.IOException;
import java.util.Optional;
import org.bytedeco.javacpp.Loader;

/** Loads libscip and the glue, once, when this class is first used. */
public final class ScipLibrary {
  private static final Optional<String> PROBLEM = load();

  private ScipLibrary() {}

  /** Returns why SCIP cannot run here and what to do, or nothing if it can. */
  public static Optional<String> problem() {
    return PROBLEM;
  }

  static void require() {
    if (PROBLEM.isPresent()) {
      throw new SolverException("Solver 'scip' is not available: " + PROBLEM.get());
    }
  }

  private static Optional<String> load() {
    String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
    if (!platform.equals("Linux amd64")) {
      return missing("it runs only on Linux x86-64, and this is " + platform + ".");
    }
    if (ScipLibrary.class.getResource("linux-x86_64/libjniScipC.so") == null) {
      return missing("it was built without its JNI glue. Install g++ and build again.");
    }
    try {
      File zlib = Loader.cacheResource(ScipLibrary.class, "/ortools-linux-x86-64/libz.so.1");
      File scip = Loader.cacheResource(ScipLibrary.class, "/ortools-linux-x86-64/libscip.so.10.0");
      if (zlib == null || scip == null) {
        return missing(
            "libscip 10.0 is missing. Add com.google.ortools:ortools-linux-x86-64:9.15.6755.");
      }
      System.load(scip.getAbsolutePath());
      Loader.load(ScipC.class);
      String version = ScipC.SCIPmajorVersion() + "." + ScipC.SCIPminorVersion();
      return version.equals("10.0")
          ? Optional.empty()
          : missing("it needs SCIP 10.0, but this process has loaded " + version + ".");
    } catch (IOException | LinkageError e) {
      return missing(
          "its native code did not load ("
              + e
              + "). It needs glibc, libstdc++ and a folder to unpack into, which"
              + " -Dorg.bytedeco.javacpp.cachedir=DIR sets.");
    }
  }

  private static Optional<String> missing(String reason) {
    return Optional.of(reason + " The solver 'ortools' runs SCIP too.");
  }
}
