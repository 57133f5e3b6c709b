package io.mbikit.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Makes names that a format and its .dec file can hold, and that other solvers read. */
final class Names {
  /** The limit of CPLEX and Gurobi is 255; this leaves room for a suffix. */
  private static final int MAX_KEPT = 240;

  private static final int MAX_LENGTH = 255;
  private static final Set<String> LP_WORDS =
      Set.of("free", "inf", "infinity", "nan", "subject", "such", "lazy", "user", "multi");

  private final Format format;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> copies = new HashMap<>();

  private Names(Format format) {
    this.format = format;
  }

  /** Returns distinct legal names. The first use of a name that is legal already keeps it. */
  static List<String> legal(List<String> wanted, Format format) {
    var names = new Names(format);
    var result = new ArrayList<String>(wanted.size());
    for (String name : wanted) {
      result.add(names.repaired(name).equals(name) && names.taken.add(name) ? name : "");
    }
    for (int i = 0; i < result.size(); i++) {
      if (result.get(i).isEmpty()) {
        result.set(i, names.distinct(names.repaired(wanted.get(i))));
      }
    }
    return result;
  }

  private String distinct(String wanted) {
    String stem = shortened(wanted, MAX_KEPT);
    String name = stem;
    while (!taken.add(name)) {
      name = stem + "_" + (copies.merge(stem, 1, Integer::sum) + 1);
    }
    return name;
  }

  private String repaired(String name) {
    var repaired = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      repaired.append(repaired(name.charAt(i)));
    }
    String result = repaired.toString();
    return shortened(needsPrefix(result) ? "_" + result : result, MAX_LENGTH);
  }

  private char repaired(char c) {
    if (Lines.isSpace(c) || Character.isISOControl(c) || c == '\\') {
      return '_';
    }
    if (format == Format.LP && LpScanner.endsName(c)) {
      return c == '[' ? '(' : c == ']' ? ')' : '_';
    }
    return c;
  }

  private boolean needsPrefix(String name) {
    if (DecParser.isKeyword(name)) {
      return true;
    }
    if (format == Format.MPS) {
      return "*$'".indexOf(name.charAt(0)) >= 0;
    }
    return "0123456789./".indexOf(name.charAt(0)) >= 0
        || LpSections.isKeyword(name)
        || LP_WORDS.contains(name.toLowerCase(Locale.ROOT));
  }

  private static String shortened(String name, int length) {
    if (name.length() <= length) {
      return name;
    }
    return name.substring(0, Character.isLowSurrogate(name.charAt(length)) ? length - 1 : length);
  }
}
