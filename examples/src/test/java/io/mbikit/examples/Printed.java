package io.mbikit.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Captures what an example prints. */
final class Printed {
  private Printed() {}

  static String by(Runnable program) {
    var bytes = new ByteArrayOutputStream();
    PrintStream before = System.out;
    System.setOut(new PrintStream(bytes, true, UTF_8));
    try {
      program.run();
    } finally {
      System.setOut(before);
    }
    return bytes.toString(UTF_8).replace("\r\n", "\n");
  }

  static double numberAfter(String words, String text) {
    Matcher matcher = Pattern.compile(Pattern.quote(words) + " (-?[0-9.]+)").matcher(text);
    assertThat(matcher.find()).as("'%s' in: %s", words, text).isTrue();
    return Double.parseDouble(matcher.group(1));
  }
}
