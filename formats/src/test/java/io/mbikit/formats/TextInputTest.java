package io.mbikit.formats;

import static io.mbikit.formats.Models.everything;
import static io.mbikit.formats.Models.sample;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mbikit.api.ModelException;
import io.mbikit.api.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextInputTest {
  private static final String MARK = String.valueOf((char) 0xfeff);

  @TempDir private Path dir;
  private final List<String> warnings = new ArrayList<>();

  private static Arguments variant(String name, Function<String, byte[]> save) {
    return Arguments.of(name, save);
  }

  static Stream<Arguments> variants() {
    return Stream.of(
        variant("marked UTF-8", text -> (MARK + text).getBytes(UTF_8)),
        variant("marked UTF-16LE", text -> (MARK + text).getBytes(UTF_16LE)),
        variant("marked UTF-16BE", text -> text.getBytes(Charset.forName("UTF-16"))),
        variant("bare UTF-16LE", text -> text.getBytes(UTF_16LE)),
        variant("UTF-32", text -> (MARK + text).getBytes(Charset.forName("UTF-32LE"))),
        variant("Windows-1252", text -> text.getBytes(Charset.forName("windows-1252"))),
        variant("CRLF", text -> text.replace("\n", "\r\n").getBytes(UTF_8)),
        variant("CR", text -> text.replace('\n', '\r').getBytes(UTF_8)),
        variant("tabs", text -> text.replace(' ', '\t').getBytes(UTF_8)),
        variant("no-break spaces", text -> text.replace(' ', (char) 0xa0).getBytes(UTF_8)),
        variant("indented", text -> text.indent(2).getBytes(UTF_8)),
        variant("blank lines", text -> ("\n" + text.replace("\n", " \n\n")).getBytes(UTF_8)),
        variant("no final newline", text -> text.strip().getBytes(UTF_8)),
        variant("lower case", text -> text.toLowerCase(Locale.ROOT).getBytes(UTF_8)),
        variant("gzip", text -> gzip(text.getBytes(UTF_8))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("variants")
  void everyKindOfFileReadsAsTheCleanOne(String name, Function<String, byte[]> save)
      throws IOException {
    Problem clean = new Models().withDec(accented("plant.lp"), accented("plant.dec"));
    for (String file : List.of("plant.lp", "plant.mps", "plant.dec", "plant.sol")) {
      Files.write(dir.resolve(file), save.apply(accented(file)));
    }
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      for (String file : List.of("plant.lp", "plant.mps")) {
        Problem read = ModelFiles.reader().withWarnings(warnings::add).read(dir.resolve(file));
        assertThat(everything(read)).as(name).isEqualTo(everything(clean));
      }
      double[] point = SolutionFiles.read(clean, dir.resolve("plant.sol"), warnings::add);
      assertThat(point).containsExactly(1.5, 1, 1, 0, 1.25);
    } finally {
      Locale.setDefault(before);
    }
    assertThat(warnings.isEmpty()).isEqualTo(!name.equals("Windows-1252"));
  }

  private static String accented(String file) {
    return sample(file).replace("south", "süd€");
  }

  @Test
  void aDeclaredEncodingIsFollowedUnlessTheTextIsUtf8() throws IOException {
    String text = "\\ENCODING=windows-1251\nцена";

    assertThat(read(text.getBytes(Charset.forName("windows-1251")))).isEqualTo(text);
    assertThat(read(text.getBytes(UTF_8))).isEqualTo(text);
    assertThat(warnings).isEmpty();
  }

  @Test
  void gzipMembersAreJoined() throws IOException {
    var both = new ByteArrayOutputStream();
    both.write(gzip("one ".getBytes(UTF_8)));
    both.write(gzip("two".getBytes(UTF_8)));

    assertThat(read(both.toByteArray())).isEqualTo("one two");
  }

  @Test
  void refusesWhatIsNotWholeText() {
    byte[] packed = gzip(sample("plant.lp").getBytes(UTF_8));
    byte[] damaged = packed.clone();
    damaged[damaged.length - 6] ^= 1;

    assertRefused(Arrays.copyOf(packed, packed.length / 2), "gzip data is cut short");
    assertRefused(damaged, "gzip data is damaged");
    assertRefused(new byte[] {'P', 'K', 3, 4}, "packed with zip");
    assertRefused("first\nsecond\0".getBytes(UTF_8), ":2: this is not text");
    assertRefused(
        Arrays.copyOf((MARK + "a\nbc").getBytes(UTF_16LE), 9), ":2: the text is cut short");
    assertThatThrownBy(() -> TextInput.read(dir)).hasMessageContaining("a folder");
    assertThatThrownBy(() -> TextInput.read(dir.resolve("no")))
        .hasMessageContaining("no such file");
  }

  @Test
  void refusesInputPastItsLimits() throws IOException {
    byte[] blanks = " ".repeat(20 << 20).getBytes(UTF_8);
    Path plain = Files.writeString(dir.resolve("plain"), "x".repeat(101));
    Path packed = Files.write(dir.resolve("packed"), gzip(Files.readAllBytes(plain)));

    assertRefused(gzip(blanks), "200 times its size");
    for (Path file : List.of(plain, packed)) {
      assertThat(TextInput.read(file, 101, warnings::add)).hasSize(101);
      assertThatThrownBy(() -> TextInput.read(file, 100, warnings::add))
          .hasMessageContaining("limit of 100 bytes");
    }
  }

  @Test
  void theTextDecidesTheFormatWhateverTheName() throws IOException {
    for (String name : List.of("plant.lp", "plant.mps")) {
      assertThat(ModelFiles.read(Files.writeString(dir.resolve("m.txt"), sample(name))).rowCount())
          .isEqualTo(4);
    }
    assertThatThrownBy(() -> ModelFiles.read(Files.writeString(dir.resolve("m.txt"), "a,b")))
        .hasMessageContaining("neither an LP nor an MPS");
    assertThatThrownBy(() -> ModelFiles.read(Files.writeString(dir.resolve("m.lp"), "\n")))
        .hasMessageContaining("empty");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plant.lp", "plant.mps"})
  void aModelCutAnywhereIsRefused(String name) {
    String text = sample(name).strip();
    for (int length = 0; length < text.length(); length++) {
      String cut = text.substring(0, length);
      assertThatThrownBy(() -> new Models().lp(cut), "%s", cut).isInstanceOf(ModelException.class);
    }
  }

  private void assertRefused(byte[] bytes, String cause) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause);
  }

  private String read(byte[] bytes) throws IOException {
    return TextInput.read(Files.write(dir.resolve("file"), bytes), warnings::add);
  }

  private static byte[] gzip(byte[] bytes) {
    var packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return packed.toByteArray();
  }
}
