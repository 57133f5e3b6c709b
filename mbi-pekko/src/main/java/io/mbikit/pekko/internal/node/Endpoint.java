package io.mbikit.pekko.internal.node;

import io.mbikit.api.ModelException;
import io.mbikit.api.SolverException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a node listens. Pekko compares addresses as text, so names are resolved first: then
 * "localhost" and "127.0.0.1" are the same node.
 */
public record Endpoint(InetAddress host, int port) {
  public static final int LAST_PORT = 65_535;

  private static final Pattern FORM =
      Pattern.compile("(\\[[0-9A-Fa-f:.]+]|[^\\s:/@\\[\\]]+):(\\d{1,5})");

  /** Reads HOST:PORT, with an IPv6 address in brackets. */
  public static Endpoint parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (port < 1 || port > LAST_PORT) {
      throw new ModelException(
          "A worker's address is HOST:PORT with a port from 1 to 65535, not '" + text + "'.");
    }
    return new Endpoint(resolve(parts.group(1)), port);
  }

  static InetAddress resolve(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new SolverException("No host is named '" + host + "'.", e);
    }
  }

  static String text(InetAddress host) {
    return host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
  }

  InetSocketAddress socket() {
    return new InetSocketAddress(host, port);
  }

  @Override
  public String toString() {
    return text(host) + ":" + port;
  }
}
