package io.mbikit.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mbikit.cli.Cli;
import io.mbikit.cli.Main;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Timeout(180)
class ClusterOptionsTest {
  private static Cli solve(Object... options) {
    Stream<Object> command = Stream.of("traffic", "solve", "--agents=12", "--json");
    return Cli.run(Stream.concat(command, Stream.of(options)).toArray());
  }

  private static void assertSameAsOnThreads(Cli run, int workers) {
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("values")).isEqualTo(solve().json().get("values"));
    JsonNode counters = run.json().get("counters");
    assertThat(counters.get("workers").intValue()).isEqualTo(workers);
    assertThat(counters.get("messages").longValue()).isPositive();
    assertThat(counters.get("bytes").longValue()).isPositive();
  }

  @Test
  void localWorkersAreStartedAndStopped() {
    assertSameAsOnThreads(solve("--local-workers=2"), 2);
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "There is no SIGTERM")
  void aWorkerServesCallerAfterCallerUntilItIsStopped() throws Exception {
    Process worker =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "worker",
                "--port=0",
                "--json")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      JsonNode ready = new ObjectMapper().readTree(worker.getInputStream());
      String address = ready.get("address").textValue();
      assertThat(address).startsWith("127.0.0.1:");
      assertSameAsOnThreads(solve("--workers", address), 1);
      assertSameAsOnThreads(solve("--workers", address), 1);
      worker.toHandle().destroy();
      assertThat(worker.waitFor()).isZero();
    } finally {
      worker.destroyForcibly().waitFor();
    }
  }

  @Test
  void aPortThatIsTakenOrEmptyIsAFailure() throws IOException {
    int port;
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = taken.getLocalPort();
      assertFails(Cli.run("worker", "--port", port), 3, "Cannot listen at 127.0.0.1:" + port);
    }
    assertFails(solve("--workers=127.0.0.1:" + port), 3, "Cannot reach a worker at 127.0.0.1:");
  }

  @Test
  void wrongUsageIsRefusedBeforeAnythingStarts() {
    // A wildcard host is refused by a second check too, so this can never bind.
    assertFails(Cli.run("worker", "--host=0.0.0.0"), 2, "needs mutual TLS");
    assertFails(Cli.run("worker", "--port=70000"), 2, "0 to 65535");
    assertFails(solve("--workers=localhost"), 2, "HOST:PORT");
    assertFails(solve("--workers=", "--local-workers=1"), 2, "not both");
    assertFails(solve("--local-workers=0"), 2, "--local-workers");
    assertFails(solve("--local-workers=1", "--method=central"), 2, "cannot run on workers");
    assertFails(solve("--insecure"), 2, "need --workers");
    assertFails(solve("--workers=", "--tls-trust-store=ca.p12"), 2, "need --tls-key-store");
  }

  private static void assertFails(Cli run, int status, String cause) {
    assertThat(run.err()).contains(cause);
    assertThat(run.status()).isEqualTo(status);
  }
}
