package io.faintline.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.faintline.cli.Outcome;
import io.faintline.config.Config;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.settings.RecordingKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real sensors, against their reference points. {@code -Dfaintline.seeds=20} varies the seed. */
class RealRecordingsTest {
  private static final int SEEDS = Integer.getInteger("faintline.seeds", 1);
  private static final Path SENSORS = Path.of("../../deploy/sensors");

  @TempDir Path folder;

  private record Row(long frame, long id, double row, double col) {}

  /** How many reference points have the most faithful id near them, any track, and a second. */
  private record Cover(int points, int oneId, int any, int twice) {}

  private static Path data(String name) {
    Path path = Path.of(System.getProperty("faintline.data", ""), name);
    assumeTrue(Files.exists(path), "the recording " + name + " is not here");
    return path;
  }

  private static List<Row> rows(Path csv) throws IOException {
    List<String> lines = Files.readAllLines(csv);
    List<String> header = Arrays.asList(lines.get(0).split(","));
    int id = Math.max(header.indexOf("track_id"), header.indexOf("object_id"));
    return lines.stream()
        .skip(1)
        .map(line -> line.split(","))
        .map(
            cells ->
                new Row(
                    Long.parseLong(cells[header.indexOf("frame")]),
                    cells[id].hashCode(),
                    Double.parseDouble(cells[header.indexOf("row")]),
                    Double.parseDouble(cells[header.indexOf("col")])))
        .toList();
  }

  private Path inspected(Path frames) {
    Path profile = folder.resolve("sensor.yaml");
    Path geometry = frames.resolveSibling("geometry.yaml");
    (Files.exists(geometry)
            ? Outcome.of("inspect", frames, "--write-config", profile, "--config", geometry)
            : Outcome.of("inspect", frames, "--write-config", profile))
        .succeeded();
    return profile;
  }

  private List<Row> track(Path frames, Path profile, int seed) throws IOException {
    Outcome.of("track", frames, "--config", profile, "--set=seed=" + seed, "--out", folder)
        .succeeded();
    return rows(folder.resolve("frames.tracks.csv"));
  }

  private static Cover cover(Path frames, List<Row> tracks, BiPredicate<Row, Row> near)
      throws IOException {
    List<Row> reference = rows(frames.resolveSibling("reference.csv"));
    Map<Long, Integer> byId = new HashMap<>(Map.of(0L, 0));
    int any = 0;
    int twice = 0;
    for (Row point : reference) {
      List<Row> close =
          tracks.stream().filter(t -> t.frame() == point.frame() && near.test(t, point)).toList();
      close.forEach(track -> byId.merge(track.id(), 1, Integer::sum));
      any += close.isEmpty() ? 0 : 1;
      twice += close.size() > 1 ? 1 : 0;
    }
    Cover cover = new Cover(reference.size(), Collections.max(byId.values()), any, twice);
    System.out.printf(
        "%s: %s, %d ids%n",
        frames.getParent().getFileName(), cover, tracks.stream().map(Row::id).distinct().count());
    return cover;
  }

  private static void assertOneTrack(Path frames, List<Row> tracks, double cells)
      throws IOException {
    Cover cover =
        cover(frames, tracks, (a, b) -> Math.hypot(a.row() - b.row(), a.col() - b.col()) <= cells);
    assertThat((double) cover.oneId()).isGreaterThanOrEqualTo(0.8 * cover.points());
    assertThat((double) cover.twice()).isLessThanOrEqualTo(0.1 * cover.points());
  }

  private void assertOneWalker(Path frames, Path profile) throws IOException {
    for (int seed = 1; seed <= SEEDS; seed++) {
      List<Row> tracks = track(frames, profile, seed);
      assertOneTrack(frames, tracks, 1.5);
      assertThat(tracks).filteredOn(row -> row.frame() >= 45).hasSizeLessThanOrEqualTo(5);
    }
  }

  @Test
  void theWalkerGetsOneTrackWithTheInspectedProfile() throws IOException {
    Path frames = data("radar-walk/frames.npy");

    assertOneWalker(frames, inspected(frames));
  }

  @Test
  void theWalkerGetsOneTrackWithTheSensorsProfile() throws IOException {
    assertOneWalker(data("radar-walk/frames.npy"), SENSORS.resolve("acconeer-a121.yaml"));
  }

  @Test
  void theLampreyGetsOneTrackWithTheInspectedProfile() throws IOException {
    Path frames = data("sonar-lamprey/frames.npz");
    Path profile = inspected(frames);

    for (int seed = 1; seed <= SEEDS; seed++) {
      assertOneTrack(frames, track(frames, profile, seed), 15);
    }
  }

  /** The gates are half-axes in rows and columns. The first sweeps only teach the tracker. */
  @ParameterizedTest
  @CsvSource({
    "radar-room, 99, 5, 3, 0.85, 3",
    "radar-cars, 2.5, 99, 0, 0.85, 7",
    "marine-ships, 8, 14, 5, 0.9, 6",
    "marine-anchor, 6, 24, 5, 0.9, 3"
  })
  void theLabelledObjectsAreFollowed(
      String name, double rows, double cols, int first, double share, int mostIds)
      throws IOException {
    Path frames = data(name + "/frames.npz");
    List<Row> tracks = track(frames, inspected(frames), 1);
    List<Row> points =
        rows(frames.resolveSibling("reference.csv")).stream()
            .filter(point -> point.frame() >= first)
            .toList();

    List<Long> followers =
        points.stream()
            .flatMap(
                point ->
                    tracks.stream()
                        .filter(
                            t ->
                                t.frame() == point.frame()
                                    && Math.hypot(
                                            (t.row() - point.row()) / rows,
                                            (t.col() - point.col()) / cols)
                                        <= 1)
                        .limit(1))
            .map(Row::id)
            .toList();

    long ids = followers.stream().distinct().count();
    System.out.printf("%s: %d of %d points, %d ids%n", name, followers.size(), points.size(), ids);
    assertThat((double) followers.size()).isGreaterThanOrEqualTo(share * points.size());
    assertThat(ids).isLessThanOrEqualTo(mostIds);
  }

  @Test
  void vehiclesAmongPassingSceneryGetTracks() throws IOException {
    Path frames = data("radar-road/frames");
    Path profile = SENSORS.resolve("navtech-cts350.yaml");
    Geometry grid = RecordingKeys.geometry(Config.read(profile).profile("road"), 576, 400);

    Cover cover = cover(frames, track(frames, profile, 1), (a, b) -> metres(grid, a, b) <= 3);

    assertThat(cover.any()).isGreaterThanOrEqualTo(cover.points() / 3);
  }

  private static double metres(Geometry grid, Row a, Row b) {
    Geometry.Position from = grid.position(a.row(), a.col());
    Geometry.Position to = grid.position(b.row(), b.col());
    return Math.hypot(from.x() - to.x(), from.y() - to.y());
  }
}
