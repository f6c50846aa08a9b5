package io.faintline.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlatYamlTest {
  @TempDir Path folder;

  @Test
  void flattensMappingsAndListsAndKeepsValuesAsTyped() throws IOException {
    String yaml =
        """
        grid: &size {rows: 010, cols: no}
        other: {<<: *size, cols: 4}
        boxes: [[1, 2], [3]]
        objects:
          - x: 1.50
        """;

    assertThat(read(yaml, UTF_8))
        .containsExactly(
            entry("grid.rows", "010"),
            entry("grid.cols", "no"),
            entry("other.cols", "4"),
            entry("other.rows", "010"),
            entry("boxes", "[[1, 2], [3]]"),
            entry("objects.0.x", "1.50"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false"
  })
  void readsEveryUnicodeEncoding(String charset, boolean marked) throws IOException {
    String mark = marked ? Character.toString(0xFEFF) : "";

    assertThat(read(mark + "name: Süd\r\n", Charset.forName(charset)))
        .isEqualTo(Map.of("name", "Süd"));
  }

  @Test
  void bearsWithACodePageInACommentButNotInAValue() throws IOException {
    assertThat(read("step: 0.9 # °\n", ISO_8859_1)).isEqualTo(Map.of("step", "0.9"));
    assertThatThrownBy(() -> read("a: 1\nname: Süd\n", ISO_8859_1))
        .hasMessageContainingAll("line 2", "save the file as UTF-8");
  }

  @Test
  void refusesAliasesThatMultiplyOrLoop() {
    StringBuilder laughs = new StringBuilder("k0: &k0 [a, a]\n");
    for (int level = 1; level < 15; level++) {
      laughs.append(
          "k%d: &k%d [%sa]\n".formatted(level, level, ("*k" + (level - 1) + ", ").repeat(9)));
    }

    assertThatThrownBy(() -> read(laughs.toString(), UTF_8)).hasMessageContaining("aliases");
    assertThatThrownBy(() -> read("a: &a {b: *a}", UTF_8)).hasMessageContaining("aliases");
    assertThatThrownBy(() -> read("a: &a {<<: *a}", UTF_8)).hasMessageContaining("aliases");
  }

  @Test
  void namesFilesThatAreNotText() {
    assertThatThrownBy(() -> read("PK\3\4\0\0", ISO_8859_1)).hasMessageContaining("workbook");
    assertThatThrownBy(() -> read("\223NUMPY\1\0v\0{'descr'", ISO_8859_1))
        .hasMessageContaining("not a text file");
    assertThatThrownBy(() -> FlatYaml.read(folder)).hasMessageContaining("Cannot read");
  }

  private Map<String, String> read(String yaml, Charset charset) throws IOException {
    return FlatYaml.read(Files.writeString(folder.resolve("s.yaml"), yaml, charset));
  }
}
