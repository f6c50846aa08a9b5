package io.faintline.acceptance;

import static io.faintline.acceptance.Checkout.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;

/** A short simulated recording on disk, with its truth. */
record Scene(String name, Path frames, Path truth) {
  static final int FRAMES = 40;

  static Scene simulate(Path directory, String name, int seed) throws Exception {
    Path scenario =
        Files.writeString(
            directory.resolve(name + ".yaml"), "frames: " + FRAMES + "\nrandom.count: 3\n");
    succeed("simulate", "--scenario", scenario, "--seed", seed, "--out", directory);
    return new Scene(
        name, directory.resolve(name + ".npy"), directory.resolve(name + ".truth.csv"));
  }

  /**
   * Asserts that the folder holds, byte for byte, the tables that track writes with the options.
   */
  void assertTrackedInto(Path folder, String... options) throws Exception {
    Path expected = Files.createTempDirectory(frames.getParent(), "tracked");
    succeed("track", frames, "--truth", truth, "--out", expected, options);
    assertThat(Files.readAllLines(expected.resolve(name + ".tracks.csv")))
        .hasSizeGreaterThan(FRAMES);
    for (String file : expected.toFile().list()) {
      assertThat(folder.resolve(file)).isNotEmptyFile();
      if (file.endsWith(".csv")) {
        assertThat(folder.resolve(file)).hasSameTextualContentAs(expected.resolve(file));
      }
    }
  }
}
