package io.mbikit.benchmarks;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One call of the command. */
record Bench(int status, String out, String err) {
  static Bench call(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Bench(status, out.toString(), err.toString());
  }
}
