package io.faintline.tracker.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.faintline.simulator.Runs;
import io.faintline.simulator.SimulatedFrame;
import io.faintline.tracker.Axis;
import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.Notice;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.ValueScale;
import io.faintline.tracker.geometry.Lattice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementModelTest {
  private static final SensorProfile PAPER = SensorProfile.preset("paper");
  private static final SensorProfile POINTS = SensorProfile.defaults().with("spread.model", "none");

  private final List<Notice> notices = new ArrayList<>();

  private List<float[]> powers(SensorProfile profile, List<Frame> frames) {
    MeasurementModel sensor = new MeasurementModel(profile);
    MeasurementState state = new MeasurementState();
    List<float[]> powers = new ArrayList<>();
    for (Frame frame : frames) {
      NormalizedFrame cells = sensor.measure(state, frame, List.of(), 1, notices::add).frame();
      powers.add(Arrays.copyOf(cells.power(), cells.grid().cells()));
    }
    return powers;
  }

  private static List<Frame> simulated(String keys) {
    return Runs.run(Runs.scenario(keys.split(";")), 1).stream().map(SimulatedFrame::frame).toList();
  }

  private static double shareAbove(List<float[]> powers, double threshold) {
    long above = 0;
    for (float[] frame : powers) {
      for (float power : frame) {
        above += power > threshold ? 1 : 0;
      }
    }
    return (double) above / powers.size() / powers.get(0).length;
  }

  @ParameterizedTest
  @CsvSource({"AMPLITUDE, 6", "POWER, 36", "DECIBELS, 15.563"})
  void aKnownScaleGivesHalfTheSquaredAmplitude(ValueScale scale, float six) {
    Frame frame = new Frame(0, 0, Geometry.unit(1, 2), scale, new float[] {six, Float.NaN});

    float[] power = powers(PAPER.with("noise.scale", "2"), List.of(frame)).get(0);

    assertThat(power[0]).isCloseTo(4.5f, withinPercentage(0.01));
    assertThat(power[1]).isNaN();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "noise.scale=1e-6",
        "noise.scale=1e6;frame.scale=power",
        "frame.scale=decibels;noise.floor=[30,5,0]",
        "frame.scale=counts",
        "noise.shape=0.5",
        "noise.texture=4",
        "gain.frames=[50,70];gain.db=[25,-40];gain.jitter=2",
        "clutter.count=60;clutter.snr=[0,40];clutter.fluctuation=1"
      })
  void emptyCellsComeOutExponentialWithMeanOne(String keys) {
    List<float[]> settled =
        powers(POINTS, simulated("frames=90;grid.rows=48;grid.cols=48;" + keys)).subList(40, 90);

    assertThat(shareAbove(settled, 3)).isCloseTo(Math.exp(-3), withinPercentage(30));
    assertThat(shareAbove(settled, 7)).isCloseTo(Math.exp(-7), withinPercentage(70));
    assertThat(notices).isEmpty();
  }

  @Test
  void aFloorThatVariesInPatchesIsLearntWithoutAClutterMap() {
    List<Frame> frames = simulated("frames=60;grid.rows=96;grid.cols=96");
    for (Frame frame : frames) {
      for (int m = 0; m < 96 * 96; m++) {
        double hills =
            StrictMath.sin(m / 96 * Math.PI / 24) * StrictMath.sin(m % 96 * Math.PI / 24);
        frame.cells()[m] *= (float) StrictMath.pow(10, 8 * hills / 20);
      }
    }

    List<float[]> settled =
        powers(POINTS.with("clutter.memory", "0").with("noise.model", "rayleigh"), frames)
            .subList(20, 60);

    int hill = 12 * 96 + 12;
    int valley = 12 * 96 + 36;
    for (int first : new int[] {hill, valley}) {
      assertThat(
              settled.stream()
                  .mapToDouble(p -> (p[first] + p[first + 1] + p[first + 96]) / 3)
                  .average()
                  .orElseThrow())
          .isBetween(0.6, 1.6);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid.rows=1;grid.cols=256", "grid.rows=256;grid.cols=1"})
  void aLineOfWhiteNoiseHasNoGrain(String shape) {
    MeasurementModel sensor = new MeasurementModel(SensorProfile.defaults());
    MeasurementState state = new MeasurementState();

    simulated("frames=60;" + shape)
        .forEach(f -> sensor.measure(state, f, List.of(), 1, notices::add));

    assertThat(state.report().orElseThrow().grainy()).isFalse();
  }

  @Test
  void anObjectOfTheFirstFramesLeavesNoHoleInTheClutterMap() {
    List<Frame> frames =
        simulated(
            "frames=60;grid.rows=16;grid.cols=16;objects.a.row=8.5;objects.a.col=8.5;"
                + "objects.a.snr=50;objects.a.last=14");

    double mean =
        powers(POINTS, frames).subList(25, 60).stream()
            .mapToDouble(power -> power[8 * 16 + 8])
            .average()
            .orElseThrow();

    assertThat(mean).isCloseTo(1, within(0.6));
  }

  @Test
  void maskedCellsSayNothing() {
    SensorProfile masked = PAPER.with("mask", "row 0; rows 2-9 cols 1-2; col 50");
    float[] ones = new float[12];
    Arrays.fill(ones, 2);

    float[] power =
        powers(masked, List.of(new Frame(0, 0, Geometry.unit(3, 4), ValueScale.POWER, ones)))
            .get(0);

    float none = Float.NaN;
    assertThat(power).containsExactly(none, none, none, none, 1, 1, 1, 1, 1, none, none, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows 3-1", "3-5", "rows -1", "rows 1;;col 2", "cols 1 rows 2 and more"})
  void aMaskThatIsNoListOfRegionsIsRefused(String mask) {
    assertThatThrownBy(() -> PAPER.with("mask", mask))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("mask must be");
  }

  @Test
  void poolingKeepsTheFieldOfViewAndTheSeam() {
    Geometry fine =
        new Geometry(
            Geometry.Kind.RANGE_AZIMUTH, Axis.ofEdges(1, 2, 4, 8, 16), Axis.even(100, 0, 3.6));

    Geometry grid = new Pooling(2, 7).grid(fine);

    assertThat(grid.rows()).isEqualTo(Axis.ofEdges(1, 4, 16));
    assertThat(grid.cols().count()).isEqualTo(14);
    assertThat(grid.cols().coordinate(14)).isCloseTo(360, within(1e-9));
    assertThat(grid.wraps()).isTrue();
  }

  @Test
  void poolingAveragesPowerOverTheCellsThatAreThere() {
    float none = Float.NaN;
    float[] amplitudes = {1, 7, 3, none, none, none, 1, 7, 3, 3, none, 5};
    float[] pooled = new float[3];

    new Pooling(2, 2)
        .pool(
            amplitudes,
            new Lattice(2, 6, false, false),
            pooled,
            new Lattice(1, 3, false, false),
            true);

    assertThat(pooled).containsExactly(5, 3, none);
  }

  @Test
  void aKnownScaleCannotBePooled() {
    assertThatThrownBy(() -> new MeasurementModel(PAPER.with("pool.rows", "2")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("noise.scale to auto");
  }

  @ParameterizedTest
  @CsvSource({"1000, false tracks", "2, false tracks", "0.3, missed objects"})
  void aPlainlyWrongNoiseScaleIsNoticedOnce(String scale, String effect) {
    powers(PAPER, simulated("frames=20;grid.rows=8;grid.cols=8;noise.scale=" + scale));

    assertThat(notices).extracting(Notice::kind).containsExactly(Notice.Kind.NOISE_MISMATCH);
    assertThat(notices.get(0).message()).contains("noise scale is set to 1", effect);
  }

  @Test
  void theRightNoiseScaleIsNotQuestionedInACrowd() {
    powers(PAPER, simulated("frames=500;grid.rows=12;grid.cols=12;random.count=10;random.snr=30"));

    assertThat(notices).isEmpty();
  }

  @Test
  void decibelsThatPassForAmplitudesAreNoticed() {
    List<Frame> frames =
        simulated("frames=3;frame.scale=decibels;noise.scale=0.01").stream()
            .map(f -> new Frame(f.sequence(), 0, f.geometry(), ValueScale.AMPLITUDE, f.cells()))
            .toList();

    powers(SensorProfile.defaults(), frames);

    assertThat(notices)
        .singleElement()
        .extracting(Notice::message)
        .asString()
        .contains("frame.scale");
  }
}
