package io.mbikit.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mbikit.cli.internal.Console;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** The outcome of a command that ran in this JVM. */
public record Cli(int status, String out, String err) {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** Runs a command, with each argument's text. */
  public static Cli run(Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    var console = new Console(new PrintWriter(out), new PrintWriter(err), false);
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      int status =
          Main.run(console, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
      return new Cli(status, out.toString(), err.toString());
    } finally {
      Thread.currentThread().setContextClassLoader(loader);
    }
  }

  /** Parses standard output, which must be one JSON object and nothing else. */
  public JsonNode json() {
    try {
      JsonNode json = MAPPER.readTree(out);
      if (!json.isObject()) {
        throw new AssertionError("Not a JSON object: " + this);
      }
      return json;
    } catch (JsonProcessingException e) {
      throw new AssertionError("Not JSON: " + this, e);
    }
  }
}
