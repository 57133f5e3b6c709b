package io.mbikit.cli.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** A command's way to the user: one result, as text or JSON, and any number of messages. */
@Command
public final class Output {
  private static final int FORMAT_VERSION = 1;

  /** A process has one console, and picocli creates mixins with no arguments. */
  private static volatile Invocation current =
      new Invocation(
          new Console(
              new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()), false),
          false);

  private static final class Invocation {
    final Console console;
    final boolean json;
    volatile boolean printed;

    Invocation(Console console, boolean json) {
      this.console = console;
      this.json = json;
    }
  }

  /** Directs all output to this console, from now on. */
  public static Output begin(Console console, boolean json) {
    current = new Invocation(console, json);
    return new Output();
  }

  public static String productVersion() {
    return Objects.requireNonNullElse(
        Output.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  /** Tells whether {@code --json} was given. */
  public boolean json() {
    return current.json;
  }

  /** Tells whether the result is out, after which no second JSON object may follow. */
  public boolean printed() {
    return current.printed;
  }

  /** Prints the result. JSON values are maps, lists, strings, numbers, booleans or null. */
  public void print(Map<String, ? extends @Nullable Object> json, Consumer<PrintWriter> text) {
    PrintWriter out = current.console.out();
    if (json()) {
      var versioned = new LinkedHashMap<String, @Nullable Object>(json);
      versioned.putIfAbsent("formatVersion", FORMAT_VERSION);
      out.println(Json.write(versioned));
    } else {
      var page = new StringWriter();
      text.accept(new PrintWriter(page));
      out.print(Console.printable(page.toString()));
    }
    out.flush();
    current.printed = true;
  }

  /** Prints a message on standard error. */
  public void note(String message) {
    current.console.note(message);
  }

  public void warn(String warning) {
    note("mbi: warning: " + warning);
  }

  /** Returns a line of progress, which shows only on a terminal. */
  public StatusLine statusLine() {
    return new StatusLine(current.console);
  }
}
