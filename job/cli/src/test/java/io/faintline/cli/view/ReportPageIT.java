package io.faintline.cli.view;

import static io.faintline.cli.view.TrackedScene.METRES;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faintline.cli.view.TrackedScene.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The report that track writes for S1, against the CSV files beside it. */
class ReportPageIT {
  private static TrackedScene scene;

  @RegisterExtension final Browser browser = new Browser();

  @BeforeAll
  static void track(@TempDir Path folder) {
    scene = TrackedScene.in(folder);
  }

  @BeforeEach
  void open() {
    browser.open(scene.folder().resolve("s1.report.html").toUri());
  }

  @Test
  void drawsTheTracksScoresAndTruthOfTheFrameUnderTheSlider() throws IOException {
    for (int frame : new int[] {40, 100, 163}) {
      browser.slideTo(frame);

      scene.assertDrawn(browser, "tracks", frame);
      scene.assertScored(browser, "live", frame);
      List<double[]> crosses = new ArrayList<>(browser.read("truth").values());
      List<Row> truth = scene.rows("truth", frame).toList();
      assertThat(crosses).hasSameSizeAs(truth);
      for (Row object : truth) {
        assertThat(crosses)
            .anySatisfy(at -> assertThat(at).containsExactly(object.position(), within(METRES)));
      }
      assertThat(browser.texts("#count-legend b"))
          .containsExactly("" + scene.rows("tracks", frame).count(), "" + truth.size());
    }
  }

  @Test
  void switchesToTheSmoothedTracksAndTheirScores() throws IOException {
    browser.slideTo(100);
    browser.find("[value=smoothed]").click();

    scene.assertDrawn(browser, "smoothed", 100);
    scene.assertScored(browser, "smoothed", 100);
  }

  @Test
  void drawsEachEllipseWhereTheCovarianceHolds95Percent() throws IOException {
    browser.slideTo(60);
    Map<String, double[]> outlines = browser.read("ellipses");

    assertThat(scene.rows("tracks", 60))
        .isNotEmpty()
        .allSatisfy(
            track -> {
              double[] outline = outlines.get(track.text("track_id"));
              double xx = track.number("cov_xx");
              double xy = track.number("cov_xy");
              double yy = track.number("cov_yy");
              for (int i = 0; i < outline.length; i += 2) {
                double dx = outline[i] - track.number("x");
                double dy = outline[i + 1] - track.number("y");
                double mahalanobis =
                    (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / (xx * yy - xy * xy);
                // The 95 % point of chi-squared with two degrees of freedom, from tables.
                assertThat(mahalanobis).isCloseTo(5.991, within(0.1));
              }
            });
  }

  @Test
  void drawsEachTrailOverTheLast60Frames() throws IOException {
    browser.slideTo(90);
    Map<String, List<Row>> recent =
        scene.rows("tracks").stream()
            .filter(row -> row.number("frame") >= 30 && row.number("frame") <= 90)
            .collect(groupingBy(row -> row.text("track_id")));

    Map<String, double[]> ends = browser.read("trailEnds");

    assertThat(ends.keySet()).isNotEmpty().isEqualTo(recent.keySet());
    recent.forEach(
        (id, rows) -> {
          assertThat(Arrays.copyOfRange(ends.get(id), 0, 2))
              .containsExactly(rows.get(rows.size() - 1).position(), within(METRES));
          assertThat(Arrays.copyOfRange(ends.get(id), 2, 4))
              .containsExactly(rows.get(0).position(), within(METRES));
        });
  }

  @Test
  void listsEveryTrackAndGoesToTheOneThatIsPicked() throws IOException {
    Map<String, List<Row>> tracks =
        scene.rows("tracks").stream().collect(groupingBy(row -> row.text("track_id")));
    List<String> ids = browser.texts("#rows th");
    List<String> spans = browser.texts("#rows td:nth-child(3)");
    List<String> lengths = browser.texts("#rows td:nth-child(4)");

    assertThat(ids).containsExactlyInAnyOrderElementsOf(tracks.keySet());
    for (int i = 0; i < ids.size(); i++) {
      List<Row> rows = tracks.get(ids.get(i));
      assertThat(spans.get(i))
          .isEqualTo(rows.get(0).text("frame") + "–" + rows.get(rows.size() - 1).text("frame"));
      assertThat(lengths.get(i)).isEqualTo("" + rows.size());
    }

    String last = ids.get(ids.size() - 1);
    browser.slideTo(0);
    browser.find("#rows tr:last-child button").sendKeys(Keys.ENTER);

    scene.assertDrawn(browser, "tracks", (int) tracks.get(last).get(0).number("frame"));
    assertThat(browser.text("#readout")).startsWith("Track " + last + " ·");
  }

  @Test
  void linksTheChartsAndTheSliderBothWays() {
    WebElement plot = browser.find("#gospa-chart .u-over");
    int width = plot.getRect().getWidth();

    new Actions(browser.driver()).moveToElement(plot, -width / 4, 0).click().perform();
    assertThat(Integer.parseInt(browser.find("#slider").getDomProperty("value"))).isBetween(49, 51);

    browser.slideTo(150);
    for (String chart : List.of("#gospa-chart", "#count-chart")) {
      double left = browser.find(chart + " .playhead").getRect().getX() - plot.getRect().getX();
      assertThat(left).isCloseTo(width * 150.0 / 199, within(2.5));
    }
  }

  @Test
  void stepsPlaysAndZoomsByKeyboard() throws IOException {
    WebElement slider = browser.find("#slider");
    slider.sendKeys(Keys.END, Keys.ARROW_LEFT, Keys.ARROW_LEFT);
    assertThat(slider.getDomAttribute("aria-valuetext")).startsWith("Frame 197");

    slider.sendKeys(Keys.SPACE);
    Browser.eventually(() -> assertThat(browser.text("#clock")).startsWith("Frame 199"));

    browser.slideTo(100);
    List<String> wholeGrid = browser.texts("#axes .below");
    browser.find("#stage").sendKeys("+", "+", Keys.ARROW_RIGHT);
    browser.find("[value=live]").sendKeys(Keys.ARROW_RIGHT);
    assertThat(browser.texts("#axes .below")).isNotEqualTo(wholeGrid);
    scene.assertDrawn(browser, "smoothed", 100);
  }

  @Test
  void keepsASensorIdThatLooksLikeCodeAsText(@TempDir Path elsewhere) throws IOException {
    String id = "</script><script>alert(1)</script><img src=x>=1+1 ../x";
    Path frames = scene.folder().resolve("s1.npy");
    TrackedScene.run(
        "track", frames.toString(), "--sensor-id=" + id, "--preset=paper", "--out=" + elsewhere);
    browser.leave();

    try (Stream<Path> files = Files.list(elsewhere)) {
      browser.open(
          files.filter(f -> f.toString().endsWith(".html")).findAny().orElseThrow().toUri());
    }

    assertThat(browser.text("h1")).isEqualTo(id);
    assertThat(browser.driver().getTitle()).startsWith(id);
    assertThat(browser.texts("img")).isEmpty();
    assertThat(browser.find("[value=smoothed]").isEnabled()).isFalse();
    assertThat(browser.find("#gospa-panel").isDisplayed()).isFalse();
  }
}
