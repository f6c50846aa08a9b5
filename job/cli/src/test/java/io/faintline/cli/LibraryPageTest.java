package io.faintline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryPageTest {
  @Test
  void theExampleRunsOnTheTwoSupportedArtifactsAndPrintsWhatThePageSays(@TempDir Path folder)
      throws IOException, InterruptedException {
    String page =
        Files.readString(Path.of(System.getProperty("faintline.root"), "docs/library.md"));
    Path source = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    !entry.matches(".*/target/[^/]*")
                        || entry.matches(".*/(tracker|schemas)/target/[^/]*"))
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

    Process process =
        new ProcessBuilder(java, "-cp", classPath, source.toString())
            .redirectError(folder.resolve("stderr").toFile())
            .start();

    List<String> printed = process.inputReader().lines().toList();

    assertThat(process.waitFor()).as(Files.readString(folder.resolve("stderr"))).isZero();
    assertThat(printed).isEqualTo(block(page, "text").lines().toList());
  }

  private static String block(String page, String language) {
    String fence = "```" + language + "\n";
    int start = page.indexOf(fence) + fence.length();
    return page.substring(start, page.indexOf("```", start));
  }
}
