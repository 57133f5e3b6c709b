package io.mbikit.cli.internal;

import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The algorithms that {@code --method} names. */
public enum Method {
  MBI,
  PAPER,
  CENTRAL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Parses the name, in any letter case. */
  public static final class Converter implements ITypeConverter<Method> {
    @Override
    public Method convert(String text) {
      for (Method method : values()) {
        if (method.name().equalsIgnoreCase(text)) {
          return method;
        }
      }
      throw new TypeConversionException("'" + text + "' is not one of mbi, paper, central");
    }
  }
}
