package io.mbikit.pekko.internal.wire;

import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * How the values of one type are written and read.
 *
 * @param layout text that differs between two formats that cannot read each other
 */
record Format(String layout, BiConsumer<Sink, Object> writer, Function<Source, Object> reader) {
  static <T> Format of(
      Class<T> type, String layout, BiConsumer<Sink, T> writer, Function<Source, T> reader) {
    return new Format(
        layout, (sink, value) -> writer.accept(sink, type.cast(value)), reader::apply);
  }

  void write(Sink sink, Object value) {
    writer.accept(sink, value);
  }

  Object read(Source source) {
    return reader.apply(source);
  }
}
