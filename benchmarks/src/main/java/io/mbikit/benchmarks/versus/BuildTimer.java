package io.mbikit.benchmarks.versus;

import static io.mbikit.benchmarks.versus.TimingServer.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;

/** Takes samples of one build: from its {@link TimingServer}, or by running its command. */
final class BuildTimer implements AutoCloseable {
  /** The collector is the one that {@code ./mbi} uses. */
  private static final List<String> JAVA_OPTIONS = List.of("-XX:+UseParallelGC", "-Xms1g");

  private final Build build;
  private final Consumer<String> progress;
  private final Map<Job.Kind, Process> servers = new EnumMap<>(Job.Kind.class);

  BuildTimer(Build build, Consumer<String> progress) {
    this.build = build;
    this.progress = progress;
  }

  Sample sample(Job job, double limitSeconds, boolean withPoint) throws IOException {
    if (job.kind() == Job.Kind.COMMAND) {
      return command(job, limitSeconds, withPoint);
    }
    Process server = server(job.kind());
    BufferedWriter requests = server.outputWriter(UTF_8);
    BufferedReader replies = server.inputReader(UTF_8);
    requests.write(JSON.writeValueAsString(new TimingServer.Request(job, limitSeconds, withPoint)));
    requests.newLine();
    requests.flush();
    for (String line = replies.readLine(); line != null; line = replies.readLine()) {
      if (line.startsWith(TimingServer.REPLY)) {
        return JSON.readValue(line.substring(TimingServer.REPLY.length()), Sample.class);
      }
      if (!line.isEmpty()) {
        progress.accept(line);
      }
    }
    throw new IOException(
        "The JVM of build " + build.commit().label() + " ended on " + job.source());
  }

  /** Agents' programs have a JVM of their own, whose code the whole solves have not shaped. */
  private Process server(Job.Kind kind) throws IOException {
    Process server = servers.get(kind);
    if (server == null) {
      var command = new ArrayList<String>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(JAVA_OPTIONS);
      if (kind == Job.Kind.AGENT) {
        // The first touch of a page of the heap can cost more than a solve that fills it.
        command.add("-XX:+AlwaysPreTouch");
        command.add("-Xbatch"); // Waits for the JIT compiler, so that a warm-up finishes its job.
      }
      String classPath =
          String.join(
              File.pathSeparator,
              build.classPath(),
              jarOf(TimingServer.class),
              jarOf(Benchmark.class));
      command.addAll(List.of("-cp", classPath, TimingServer.class.getName()));
      server = new ProcessBuilder(command).redirectErrorStream(true).start();
      servers.put(kind, server);
    }
    return server;
  }

  private Sample command(Job job, double limitSeconds, boolean withPoint) throws IOException {
    var command = new ArrayList<>(build.command());
    command.addAll(
        List.of(
            "solve", job.source(), "--json", "--method", job.method(), "--seed", "" + job.seed()));
    if (!job.start().isEmpty()) {
      command.addAll(List.of("--start", job.start()));
    }
    long before = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    // On this signal the command prints its best point. The handle leaves its output open.
    CompletableFuture.delayedExecutor((long) (limitSeconds * 1000), TimeUnit.MILLISECONDS)
        .execute(() -> process.toHandle().destroy());
    byte[] output = process.getInputStream().readAllBytes();
    int status = process.onExit().join().exitValue();
    double millis = (System.nanoTime() - before) / 1e6;
    JsonNode result = JSON.readTree(output);
    if (!result.has("feasible")) {
      return Sample.failure(result.path("error").asText("the command ended with status " + status));
    }
    var point = new TreeMap<String, Double>();
    if (withPoint) {
      result
          .path("values")
          .properties()
          .forEach(value -> point.put(value.getKey(), value.getValue().asDouble()));
    }
    return new Sample(
        millis,
        Double.NaN,
        !result.path("stop").asText().equals("interrupted"),
        result.path("feasible").asBoolean() ? result.path("objective").asDouble() : null,
        point,
        Map.of(),
        "");
  }

  private static String jarOf(Class<?> type) throws IOException {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException e) {
      throw new IOException("Cannot tell where " + type.getName() + " was loaded from", e);
    }
  }

  @Override
  public void close() {
    servers.values().forEach(Process::destroy);
  }
}
