package io.tvs.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
  private static final String TABLE = "id,\u0432\u0435\u0441,b\nw,1.5,2\nx,1.25,3\n";
  private static final List<String> NAMES = List.of("\u0432\u0435\u0441", "b");

  @TempDir Path folder;

  private Path saved(String text, String encoding) throws IOException {
    return Files.writeString(folder.resolve("x.csv"), text, Charset.forName(encoding));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkOverridesTheOption(String encoding) throws IOException {
    assertEquals(
        NAMES,
        Datasets.read(
                saved("\ufeff" + TABLE, encoding),
                ReadOptions.defaults().withEncoding(StandardCharsets.ISO_8859_1))
            .featureNames());
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1251", "GB18030", "UTF-16LE"})
  void anotherEncodingIsRefusedUntilItIsNamed(String encoding) throws IOException {
    Path file = saved(TABLE, encoding);
    String message = assertThrows(InputException.class, () -> Datasets.read(file)).getMessage();
    assertTrue(
        message.contains("encoding")
            && message.contains(encoding.startsWith("UTF") ? encoding : "windows-1252"),
        message);
    assertEquals(
        NAMES,
        Datasets.read(file, ReadOptions.defaults().withEncoding(Charset.forName(encoding)))
            .featureNames());
  }

  @ParameterizedTest
  @ValueSource(strings = {"id,a\n%sz\u00e9,1\n", "%2$s{\"id\":\"z\u00e9\",\"a\":1}\n"})
  void aBadByteLateInAFileIsRefusedToo(String form) throws IOException {
    Path file =
        saved(
            form.formatted("w,1\n".repeat(50_000), "{\"id\":\"w\",\"a\":1}\n".repeat(50_000)),
            "windows-1252");
    String message = assertThrows(InputException.class, () -> Datasets.read(file)).getMessage();
    assertTrue(message.contains("windows-1252"), message);
  }
}
