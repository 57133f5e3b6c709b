package io.mbikit.formats;

import io.mbikit.api.ModelException;
import io.mbikit.formats.internal.text.SourceFile;
import io.mbikit.formats.internal.text.TextDecoder;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * The one way in for text files. It unpacks gzip, finds the encoding, drops a byte-order mark and
 * turns every line end into {@code \n}. A file that cannot be read throws {@link ModelException}.
 */
public final class TextInput {
  private static final int MEBIBYTE = 1 << 20;
  private static final int MAX_BYTES = 512 * MEBIBYTE;
  private static final int BUFFER = 1 << 16;

  /** Models pack about 5 to 30 times; a gzip bomb about 1,000 times. */
  private static final int MAX_EXPANSION = 200;

  private static final int EXPANSION_CHECKED_FROM = 16 * MEBIBYTE;

  private TextInput() {}

  /** Reads a file of up to 512 MiB, unpacked, and logs warnings to {@link System.Logger}. */
  public static String read(Path file) {
    return read(file, SourceFile.LOG);
  }

  /** Reads a file of up to 512 MiB, unpacked. */
  public static String read(Path file, Consumer<String> warnings) {
    return read(file, MAX_BYTES, warnings);
  }

  /** Reads a file of up to {@code maxBytes}, unpacked. */
  public static String read(Path file, int maxBytes, Consumer<String> warnings) {
    var source = new SourceFile(file.toString(), warnings);
    if (Files.isDirectory(file)) {
      throw source.error("this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > maxBytes) {
        throw tooLarge(source, maxBytes);
      }
      return read(in, maxBytes, source);
    } catch (NoSuchFileException e) {
      throw source.error("no such file", e);
    } catch (AccessDeniedException e) {
      throw source.error("permission to read it is denied", e);
    } catch (IOException e) {
      throw source.error("cannot be read: " + e.getMessage(), e);
    }
  }

  static String read(InputStream raw, int maxBytes, SourceFile source) throws IOException {
    var counted = new CountingStream(raw);
    var in = new BufferedInputStream(counted, BUFFER);
    in.mark(2);
    boolean packed = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    var bytes = new ByteArrayOutputStream();
    try (InputStream plain = packed ? new GZIPInputStream(in, BUFFER) : in) {
      byte[] buffer = new byte[BUFFER];
      for (int count; (count = plain.read(buffer)) >= 0; ) {
        long size = (long) bytes.size() + count;
        if (size > maxBytes) {
          throw tooLarge(source, maxBytes);
        }
        if (size > EXPANSION_CHECKED_FROM && size > MAX_EXPANSION * counted.count) {
          throw source.error(
              "the gzip data expands past the limit of "
                  + MAX_EXPANSION
                  + " times its size; unpack it yourself if you trust it");
        }
        bytes.write(buffer, 0, count);
      }
    } catch (EOFException e) {
      throw source.error("the gzip data is cut short", e);
    } catch (ZipException e) {
      throw source.error("the gzip data is damaged: " + e.getMessage(), e);
    }
    return TextDecoder.decode(bytes.toByteArray(), source);
  }

  private static ModelException tooLarge(SourceFile source, int maxBytes) {
    String limit = maxBytes % MEBIBYTE == 0 ? maxBytes / MEBIBYTE + " MiB" : maxBytes + " bytes";
    return source.error("the text is larger than the limit of " + limit);
  }

  /** Counts packed bytes as they pass, since a pipe has no size. */
  private static final class CountingStream extends InputStream {
    private final InputStream in;
    private long count;

    CountingStream(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      int value = in.read();
      count += value < 0 ? 0 : 1;
      return value;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = in.read(buffer, offset, length);
      count += Math.max(0, read);
      return read;
    }

    /** GZIPInputStream looks for a further member only if some input is said to be available. */
    @Override
    public int available() {
      return 1;
    }
  }
}
