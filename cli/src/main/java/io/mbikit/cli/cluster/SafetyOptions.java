package io.mbikit.cli.cluster;

import io.mbikit.api.ModelException;
import io.mbikit.cli.internal.Converters;
import io.mbikit.cli.internal.Output;
import io.mbikit.formats.TextInput;
import io.mbikit.pekko.Network;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that a worker and its caller share: whom to trust, and how long to wait. */
final class SafetyOptions {
  /** A password on the command line would be open to every user of the machine. */
  private static final String PASSWORD_VARIABLE = "MBI_TLS_PASSWORD";

  @Option(
      names = "--tls-key-store",
      paramLabel = "FILE",
      description = "Use mutual TLS between nodes, with the key in this PKCS #12 file.")
  private @Nullable Path keyStore;

  @Option(
      names = "--tls-trust-store",
      paramLabel = "FILE",
      description = "The certificates of nodes to trust. Default: those of the key store.")
  private @Nullable Path trustStore;

  @Option(
      names = "--tls-password-file",
      paramLabel = "FILE",
      description = "Its first line is the password of both stores. Default: $MBI_TLS_PASSWORD.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--insecure",
      description =
          "Allow other addresses than loopback without TLS. Anyone who can reach the nodes can"
              + " then read the model and give them work.")
  private boolean insecure;

  @Option(
      names = "--failure-timeout",
      paramLabel = "SECONDS",
      converter = Converters.Positive.class,
      description = "How long another node may be silent before it counts as lost. Default: 15.")
  private @Nullable Double failureSeconds;

  boolean given() {
    return keyStore != null
        || trustStore != null
        || passwordFile != null
        || insecure
        || failureSeconds != null;
  }

  boolean usesTls() {
    return keyStore != null;
  }

  /** Returns the network of a node that listens as given. Null stands for the default. */
  Network network(@Nullable String host, @Nullable String bindHost, int port) {
    Network network = Network.defaults().withPort(port).withInsecure(insecure);
    if (host != null) {
      network = network.withHost(host);
    }
    if (bindHost != null) {
      network = network.withBindHost(bindHost);
    }
    if (failureSeconds != null) {
      network = network.withFailureTimeout(Duration.ofMillis((long) (failureSeconds * 1000)));
    }
    if (keyStore == null) {
      if (trustStore != null || passwordFile != null) {
        throw new ModelException("--tls-trust-store and --tls-password-file need --tls-key-store.");
      }
      return network;
    }
    if (insecure) {
      new Output().warn("--insecure has no effect with --tls-key-store.");
    }
    return network.withTls(keyStore, trustStore == null ? keyStore : trustStore, password());
  }

  private char[] password() {
    String password =
        passwordFile == null
            ? System.getenv(PASSWORD_VARIABLE)
            : TextInput.read(passwordFile).lines().findFirst().orElse("");
    if (password == null) {
      throw new ModelException(
          "--tls-key-store needs a password: set "
              + PASSWORD_VARIABLE
              + " or --tls-password-file.");
    }
    return password.toCharArray();
  }
}
