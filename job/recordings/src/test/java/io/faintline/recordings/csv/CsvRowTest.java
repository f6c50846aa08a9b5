package io.faintline.recordings.csv;

import static org.assertj.core.api.Assertions.assertThat;

import io.faintline.recordings.PendingFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvRowTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "-0.0,0",
    "12,12",
    "-1.23456789,-1.234568",
    "5412345.6789012,5412345.678901",
    "0.00012345678,0.000123457",
    "1e-30,0",
    "1e15,1000000000000000"
  })
  void writesSixDecimalsOrSixDigitsWithNoExponent(double value, String text) {
    assertThat(CsvRow.decimal(value)).isEqualTo(text);
  }

  @Test
  void keepsFormulasAndSeparatorsText() throws IOException {
    Path path = folder.resolve("t.csv");
    try (PendingFile file = new PendingFile(path)) {
      new CsvRow()
          .text("=1+1")
          .text("@a")
          .text(" -2")
          .text("a;=b")
          .text("say \"x\"")
          .numbers(-2)
          .writeTo(file);
      file.commit();
    }

    assertThat(Files.readString(path)).isEqualTo("'=1+1,'@a,' -2,\"a;=b\",\"say \"\"x\"\"\",-2\n");
  }

  @Test
  void leavesTheEarlierFileWhenWritingIsAbandoned() throws IOException {
    Path path = Files.writeString(folder.resolve("t.csv"), "earlier");

    try (PendingFile file = new PendingFile(path)) {
      new CsvRow().whole(1).writeTo(file);
    }

    assertThat(folder.toFile().list()).containsExactly("t.csv");
    assertThat(path).hasContent("earlier");
  }
}
