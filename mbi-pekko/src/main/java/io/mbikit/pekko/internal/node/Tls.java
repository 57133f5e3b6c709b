package io.mbikit.pekko.internal.node;

import io.mbikit.api.ModelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.util.Collections;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManagerFactory;
import org.apache.pekko.remote.artery.tcp.SSLEngineProvider;
import scala.Option;

/** Mutual TLS 1.3. A node is let in for who signed its certificate, not for its host name. */
public final class Tls implements SSLEngineProvider {
  static final String PROTOCOL = "TLSv1.3";

  private final SSLContext context;

  Tls(SSLContext context) {
    this.context = context;
  }

  /** Reads a node's key and the certificates that it trusts, and trusts no others. */
  public static SSLContext load(Path keyStore, Path trustStore, char[] password) {
    try {
      KeyStore keys = read(keyStore, password);
      boolean hasKey = false;
      for (String alias : Collections.list(keys.aliases())) {
        hasKey |= keys.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class);
      }
      if (!hasKey) {
        throw new ModelException(keyStore + " holds no private key.");
      }
      KeyStore trusted = read(trustStore, password);
      if (trusted.size() == 0) {
        throw new ModelException(trustStore + " holds no certificate that Java trusts.");
      }
      var keyManagers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keyManagers.init(keys, password);
      var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance(PROTOCOL);
      context.init(keyManagers.getKeyManagers(), trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new ModelException("The key in " + keyStore + " cannot be used: " + e.getMessage(), e);
    }
  }

  private static KeyStore read(Path file, char[] password) {
    if (!Files.isRegularFile(file)) {
      throw new ModelException(file + ": no such file");
    }
    try {
      return KeyStore.getInstance(file.toFile(), password);
    } catch (IOException | GeneralSecurityException e) {
      throw new ModelException(
          e.getCause() instanceof UnrecoverableKeyException
              ? "The password of " + file + " is wrong."
              : file + " cannot be read as a PKCS #12 or JKS store: " + e.getMessage(),
          e);
    }
  }

  @Override
  public SSLEngine createServerSSLEngine(String hostname, int port) {
    SSLEngine engine = engine(hostname, port, false);
    engine.setNeedClientAuth(true);
    return engine;
  }

  @Override
  public SSLEngine createClientSSLEngine(String hostname, int port) {
    return engine(hostname, port, true);
  }

  @Override
  public Option<Throwable> verifyClientSession(String hostname, SSLSession session) {
    return Option.empty();
  }

  @Override
  public Option<Throwable> verifyServerSession(String hostname, SSLSession session) {
    return Option.empty();
  }

  private SSLEngine engine(String hostname, int port, boolean client) {
    SSLEngine engine = context.createSSLEngine(hostname, port);
    engine.setUseClientMode(client);
    engine.setEnabledProtocols(new String[] {PROTOCOL});
    return engine;
  }
}
