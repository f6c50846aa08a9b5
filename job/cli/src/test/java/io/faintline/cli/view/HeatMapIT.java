package io.faintline.cli.view;

import static io.faintline.tracker.Geometry.Kind.CARTESIAN;
import static io.faintline.tracker.Geometry.Kind.RANGE_AZIMUTH;
import static io.faintline.tracker.Geometry.Kind.RANGE_DOPPLER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.faintline.report.ReportWriter;
import io.faintline.tracker.Axis;
import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.ValueScale;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Where a report paints one strong cell: dark on light, or light on dark. */
class HeatMapIT {
  private static final double DARK = 60;
  private static final double LIGHT = 200;

  @RegisterExtension final Browser browser = new Browser();

  @TempDir Path folder;

  /** Opens a frame of amplitude 1 with one cell of 100. */
  private void open(Geometry geometry, int row, int col, SensorProfile profile) throws IOException {
    ReportWriter report = new ReportWriter("radar", profile);
    float[] cells = new float[geometry.cells()];
    Arrays.fill(cells, 1);
    cells[row * geometry.cols().count() + col] = 100;
    report.frame(new Frame(0, 0, geometry, ValueScale.AMPLITUDE, cells));
    report.write(folder.resolve("radar.report.html"));
    browser.open(folder.resolve("radar.report.html").toUri());
  }

  private double lightness(Geometry geometry, double row, double col) throws IOException {
    Geometry.Position position = geometry.position(row, col);
    return browser.lightness(position.x(), position.y());
  }

  /** Each with the position of the centre of row 1, column 2, worked out on paper. */
  static Stream<Arguments> geometries() {
    Axis uneven = Axis.ofEdges(1, 2, 6, 7, 12);
    Axis falling = Axis.even(5, 10, -2);
    Axis turn = Axis.even(6, -30, 60);
    Axis fan = Axis.even(4, 60, -20);
    return Stream.of(
        arguments(named("Cartesian", Geometry.unit(4, 5)), 2.5, 1.5),
        arguments(named("uneven and falling", new Geometry(CARTESIAN, uneven, falling)), 5, 4),
        arguments(named("transposed", new Geometry(CARTESIAN, uneven, falling, true)), 4, 5),
        arguments(named("a full turn", new Geometry(RANGE_AZIMUTH, uneven, turn)), 3.46, -2),
        arguments(named("a fan", new Geometry(RANGE_AZIMUTH, fan, uneven, true)), 3.25, 5.63),
        arguments(
            named("range-Doppler", new Geometry(RANGE_DOPPLER, uneven, Axis.even(8, -0.4, 0.1))),
            -0.15,
            4));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("geometries")
  void paintsACellWhereItLiesAndNoFarther(Geometry geometry, double x, double y)
      throws IOException {
    open(geometry, 1, 2, SensorProfile.preset("paper"));

    assertThat(browser.lightness(x, y)).isLessThan(DARK);
    assertThat(lightness(geometry, 1.1, 2.1)).isLessThan(DARK);
    assertThat(lightness(geometry, 1.9, 2.9)).isLessThan(DARK);
    for (double[] beyond : new double[][] {{0.9, 2.5}, {2.1, 2.5}, {1.5, 1.9}, {1.5, 3.1}}) {
      assertThat(lightness(geometry, beyond[0], beyond[1])).isGreaterThan(LIGHT);
    }
  }

  @Test
  void showsTheMaskInNormalisedCellsOnlyAndFollowsTheSystemsTheme() throws IOException {
    open(Geometry.unit(8, 8), 1, 2, SensorProfile.preset("paper").with("mask", "row 1"));
    assertThat(browser.lightness(2.5, 1.5)).isLessThan(DARK);

    browser.prefer("dark");
    Browser.eventually(
        () -> assertThat(browser.find("html").getDomAttribute("data-theme")).isEqualTo("dark"));
    assertThat(browser.lightness(2.5, 1.5)).isGreaterThan(LIGHT);

    browser.find("[value=normalised]").click();
    assertThat(browser.lightness(2.5, 1.5)).isLessThan(2 * DARK);
  }

  @Test
  void showsOneStrongCellAmongMillionsAndSaysThatItPooledThem() throws IOException {
    open(Geometry.unit(2048, 2048), 1500, 300, SensorProfile.preset("paper"));

    assertThat(browser.find("#reductions").getText()).contains("under 20 MB", "2 × 2 cells");
    assertThat(browser.lightness(301, 1501)).isLessThan(DARK);
    assertThat(browser.lightness(321, 1501)).isGreaterThan(LIGHT);
  }
}
