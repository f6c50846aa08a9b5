package io.faintline.tracker.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Values from Stone Soup and the metric's authors; the file names the source of each. */
class PublishedGospaTest {

  private static final double TOLERANCE = 1e-9;

  private JsonNode vectors;

  @BeforeEach
  void read() throws IOException {
    Path file = Path.of(System.getProperty("faintline.data", ""), "gospa-cases.json");
    assumeTrue(Files.exists(file), "the GOSPA test vectors are not installed");
    vectors = new ObjectMapper().readTree(file.toFile());
  }

  @Test
  void matchesEveryFrameCase() {
    assertThat(vectors.get("cases")).isNotEmpty();
    for (JsonNode vector : vectors.get("cases")) {
      Score score =
          metric(vector).score(points(vector.get("truth")), points(vector.get("estimates")));
      JsonNode expected = vector.get("expected");

      assertThat(
              new double[] {
                score.gospa(), score.localisation(), score.missed(), score.falseTracks()
              })
          .as(vector.get("name").asText())
          .containsExactly(
              List.of("gospa", "localisation", "missed", "false").stream()
                  .mapToDouble(part -> expected.get(part).asDouble())
                  .toArray(),
              within(TOLERANCE));
    }
  }

  @Test
  void matchesTheSwitchingCostOfEverySequence() {
    assertThat(vectors.get("sequences")).isNotEmpty();
    for (JsonNode vector : vectors.get("sequences")) {
      Gospa metric = metric(vector);
      SwitchCounter counter = new SwitchCounter();
      for (int k = 0; k < vector.get("expected_per_step").size(); k++) {
        List<Point> truth = step(vector.get("truth_tracks_1d"), k);
        List<Point> tracks = step(vector.get("estimated_tracks_1d"), k);
        double switching = counter.next(truth, tracks, metric.score(truth, tracks)).switching();

        assertThat(
                vector.get("switching_penalty").asDouble()
                    * Math.pow(switching, 1 / metric.order()))
            .isCloseTo(
                vector.get("expected_per_step").get(k).get("switching").asDouble(),
                within(TOLERANCE));
      }
    }
  }

  private static Gospa metric(JsonNode vector) {
    return new Gospa(vector.get("c").asDouble(), vector.get("p").asDouble());
  }

  private static List<Point> points(JsonNode rows) {
    List<Point> points = new ArrayList<>();
    for (JsonNode row : rows) {
      assertThat(row.size()).isBetween(1, 2);
      points.add(new Point("", row.get(0).asDouble(), row.path(1).asDouble(0)));
    }
    return points;
  }

  private static List<Point> step(JsonNode paths, int k) {
    List<Point> points = new ArrayList<>();
    for (JsonNode path : paths) {
      points.add(new Point("path " + points.size(), path.get(k).asDouble(), 0));
    }
    return points;
  }
}
