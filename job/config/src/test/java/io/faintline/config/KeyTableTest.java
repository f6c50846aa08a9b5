package io.faintline.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.settings.Catalog;
import io.faintline.tracker.settings.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the manual's table of keys to the catalog. With -Dregenerate it rewrites the table. */
class KeyTableTest {
  private static final Path PAGE =
      Path.of(System.getProperty("faintline.root"), "docs/configuration.md");
  private static final String HEAD =
      "| Key | Default | `paper` | Values | Meaning |\n| --- | --- | --- | --- | --- |\n";

  @Test
  void theManualListsEveryKeyAsItIs() throws IOException {
    String page = Files.readString(PAGE);
    String above = page.substring(0, page.indexOf(HEAD) + HEAD.length());
    String rows = Catalog.ALL.stream().map(KeyTableTest::row).collect(Collectors.joining());
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(PAGE, above + rows);
    }

    assertThat(Files.readString(PAGE).substring(above.length()))
        .as("Run: mvn -q -Dquick -pl job/config -am test -Dtest=KeyTableTest -Dregenerate")
        .isEqualTo(rows);
  }

  private static String row(Setting<?> key) {
    String paper =
        SensorProfile.preset("paper")
            .value(key.key())
            .map(value -> "`" + value.replaceFirst("(\\.\\d{4})\\d+$", "$1...") + "`")
            .orElse("");
    return "| `%s` | `%s` | %s | %s | %s |\n"
        .formatted(key.key(), key.defaultText(), paper, key.expected(), key.meaning());
  }
}
