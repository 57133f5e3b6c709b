package io.mbikit.pekko.internal.node;

import io.mbikit.api.SolverException;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;

/**
 * Worker processes that belong to this one. Each ends when its standard input does, and the
 * operating system closes that pipe however this process ends.
 */
public final class LocalWorkers implements AutoCloseable {
  /** Starts the line of standard output on which a worker gives its address. */
  public static final String READY = "mbi-worker-ready ";

  private static final Duration START_TIMEOUT = Duration.ofMinutes(2);
  private static final long POLL_MILLIS = 10;
  private static final long EXIT_SECONDS = 10;

  /** Options that size a JVM or find native code. Agents and debuggers must not start twice. */
  private static final Pattern INHERITED =
      Pattern.compile(
          "-Xmx.*|-Xss.*|-XX:\\+Use\\w+GC|-XX:MaxRAMPercentage=.*|-XX:TieredStopAtLevel=.*"
              + "|-Djava\\.(library\\.path|io\\.tmpdir|net\\.prefer\\w+)=.*|-Dpekko\\.loglevel=.*");

  private final List<Process> processes = new ArrayList<>();
  private final List<CompletableFuture<String>> addresses = new ArrayList<>();

  /** Starts processes that run a main class, and does not wait for them. */
  public LocalWorkers(int count, Class<?> main, String... arguments) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED.asMatchPredicate())
        .forEach(command::add);
    command.add("-XX:-UsePerfData");
    command.add(main.getName());
    command.addAll(List.of(arguments));
    var launcher = new ProcessBuilder(command).redirectErrorStream(true);
    launcher.environment().put("CLASSPATH", classPath());
    try {
      for (int i = 0; i < count; i++) {
        Process process = launcher.start();
        var address = new CompletableFuture<String>();
        processes.add(process);
        addresses.add(address);
        var relay = new Thread(() -> relay(process, address), "mbi-worker-output");
        relay.setDaemon(true);
        relay.start();
      }
    } catch (IOException e) {
      close();
      throw new SolverException("A local worker cannot be started: " + e.getMessage(), e);
    }
  }

  /** Waits until all of them listen. */
  public List<Endpoint> endpoints() {
    var giveUp = Deadline.in(START_TIMEOUT);
    for (CompletableFuture<String> address : addresses) {
      while (!address.isDone() && !giveUp.passed()) {
        Deadline.pause(POLL_MILLIS);
      }
      if (address.getNow("").isEmpty()) {
        throw new SolverException("A local worker did not start. See its output above.");
      }
    }
    return addresses.stream().map(address -> Endpoint.parse(address.join())).toList();
  }

  /** Tells a listener the node number of each process that ends. */
  void onExit(IntConsumer listener) {
    for (int i = 0; i < processes.size(); i++) {
      int node = i + 1;
      var unused = processes.get(i).onExit().thenRun(() -> listener.accept(node));
    }
  }

  @Override
  public void close() {
    // A plain stop lets native back ends delete the files that they unpacked.
    processes.forEach(Process::destroy);
    for (Process process : processes) {
      process.onExit().completeOnTimeout(process, EXIT_SECONDS, TimeUnit.SECONDS).join();
      process.destroyForcibly();
    }
  }

  private static void relay(Process process, CompletableFuture<String> address) {
    try (BufferedReader output = process.inputReader()) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(READY)) {
          address.complete(line.substring(READY.length()));
        } else {
          System.err.println(line);
        }
      }
    } catch (IOException e) {
      // Stopping the process closes the stream under this reader.
    } finally {
      address.complete("");
    }
  }

  /** Returns this process's code, with what a build tool or a plug-in folder has loaded. */
  private static String classPath() {
    var loaded = new ArrayList<String>();
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    for (; loader != null; loader = loader.getParent()) {
      if (loader instanceof URLClassLoader urls) {
        loaded.addAll(0, files(urls.getURLs()));
      }
    }
    loaded.add(0, System.getProperty("java.class.path", ""));
    loaded.add(1, System.getProperty("jdk.module.path", ""));
    loaded.removeIf(String::isEmpty);
    return String.join(File.pathSeparator, loaded);
  }

  private static List<String> files(URL[] urls) {
    var files = new ArrayList<String>();
    for (URL url : urls) {
      try {
        if (url.getProtocol().equals("file")) {
          files.add(Path.of(url.toURI()).toString());
        }
      } catch (URISyntaxException e) {
        files.add(url.getPath());
      }
    }
    return files;
  }
}
