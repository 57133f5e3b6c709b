package io.mbikit.cli.internal;

import java.math.BigDecimal;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parses numbers in options, and refuses those out of range in plain words. */
public final class Converters {
  private Converters() {}

  /** A whole number from 1 up. */
  public static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return whole(text, 1);
    }
  }

  /** A whole number from 0 up. */
  public static final class CountOrZero implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return whole(text, 0);
    }
  }

  /** A finite number above 0. */
  public static final class Positive implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      double value = finite(text);
      if (value <= 0) {
        throw refusal(text, "a number above 0");
      }
      return value;
    }
  }

  /** A finite number from 0 up. */
  public static final class NotNegative implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      double value = finite(text);
      if (value < 0) {
        throw refusal(text, "a number from 0 up");
      }
      return value;
    }
  }

  private static int whole(String text, int least) {
    String expected = "a whole number from " + least + " to " + Integer.MAX_VALUE;
    int value;
    try {
      value = Integer.parseInt(text.strip());
    } catch (NumberFormatException e) {
      throw refusal(text, expected);
    }
    if (value < least) {
      throw refusal(text, expected);
    }
    return value;
  }

  /** Double.parseDouble would also take "NaN", and "5d" for 5. */
  private static double finite(String text) {
    double value;
    try {
      value = new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw refusal(text, "a plain number such as 0.5");
    }
    if (Double.isInfinite(value)) {
      throw refusal(text, "a finite number");
    }
    return value;
  }

  private static TypeConversionException refusal(String text, String expected) {
    return new TypeConversionException("'" + text + "' is not " + expected);
  }
}
