package io.mbikit.cli.internal;

/** One line on a terminal that is overwritten in place, and wiped on closing. Thread-safe. */
public final class StatusLine implements AutoCloseable {
  /** A line that wraps cannot be overwritten. */
  private static final int WIDTH = 79;

  private final Console console;
  private int shown;
  private boolean closed;

  StatusLine(Console console) {
    this.console = console;
  }

  public boolean visible() {
    return console.terminal();
  }

  public synchronized void show(String text) {
    if (!visible() || closed) {
      return;
    }
    String line = Console.printable(text.substring(0, Math.min(text.length(), WIDTH)));
    console.err().print('\r' + line + " ".repeat(Math.max(0, shown - line.length())));
    console.err().flush();
    shown = line.length();
  }

  @Override
  public synchronized void close() {
    if (shown > 0) {
      // The terminal echoes a Ctrl-C after the text.
      console.err().print('\r' + " ".repeat(Math.min(shown + 2, WIDTH)) + '\r');
      console.err().flush();
      shown = 0;
    }
    closed = true;
  }
}
