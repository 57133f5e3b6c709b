package io.mbikit.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.lang.reflect.Field;

/**
 * Where a command writes, always in UTF-8.
 *
 * @param out takes the result and nothing else
 * @param err takes messages
 * @param terminal whether a person watches {@code err}
 */
public record Console(PrintWriter out, PrintWriter err, boolean terminal) {
  /** Claims the process's standard output, and sends what libraries print to standard error. */
  public static Console takeOverProcess() {
    System.setOut(System.err);
    return new Console(
        writer(new FileOutputStream(standardOutput())),
        writer(new FileOutputStream(FileDescriptor.err)),
        onTerminal());
  }

  public void note(String message) {
    err.println(printable(message));
    err.flush();
  }

  /** Replaces control characters, so that a name in a model cannot steer the terminal. */
  static String printable(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (Character.isISOControl(letters[i]) && "\n\r\t".indexOf(letters[i]) < 0) {
        letters[i] = '?';
      }
    }
    return new String(letters);
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)));
  }

  /**
   * Native code writes to descriptor 1 whatever System.out is. So the Unix launcher points that at
   * standard error and hands over the real output under another number. Opening /dev/fd/N instead
   * would fail for a socket and lose a file's position.
   */
  private static FileDescriptor standardOutput() {
    Integer number = Integer.getInteger("mbikit.stdout");
    if (number == null) {
      return FileDescriptor.out;
    }
    try {
      var descriptor = new FileDescriptor();
      Field field = FileDescriptor.class.getDeclaredField("fd");
      field.setAccessible(true);
      field.setInt(descriptor, number);
      return descriptor;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Java cannot write to an inherited descriptor", e);
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Only a fallback, for launchers that cannot tell.
  private static boolean onTerminal() {
    String told = System.getProperty("mbikit.terminal");
    return told == null ? System.console() != null : Boolean.parseBoolean(told);
  }
}
