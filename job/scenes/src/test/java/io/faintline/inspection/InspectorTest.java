package io.faintline.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import io.faintline.simulator.Runs;
import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.ValueScale;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectorTest {
  private static final String OBJECTS = "frames=60;random.count=2;random.snr=18;";

  /** Frames as a bare array gives them: taken for amplitudes. */
  private static List<Frame> frames(String keys) {
    return Runs.run(Runs.scenario(keys.split(";")), 1).stream()
        .map(simulated -> simulated.frame())
        .map(
            f ->
                new Frame(
                    f.sequence(),
                    f.timestampMicros(),
                    f.geometry(),
                    ValueScale.AMPLITUDE,
                    f.cells()))
        .toList();
  }

  private static Inspection inspect(String keys) {
    return Inspector.inspect(frames(keys).iterator(), SensorProfile.defaults(), false);
  }

  @ParameterizedTest
  @CsvSource({
    "amplitude, 'frames=40;noise.scale=1e-5'",
    "amplitude, 'frames=2;noise.floor=[20,0]'",
    "amplitude, 'frames=40;noise.shape=1;clutter.count=50'",
    "power, 'frames=40;noise.floor=[20,0]'",
    "power, 'frames=1'",
    "decibels, 'frames=40;noise.scale=1000'",
    "decibels, 'frames=40;noise.scale=1e-4;noise.shape=2'",
    "counts, 'frames=40'"
  })
  void theValueScaleIsToldFromTheNoise(String scale, String keys) {
    ValueShape shape = ValueShape.of(Excerpt.of(frames(keys + ";frame.scale=" + scale).iterator()));

    assertThat(shape.scale().name()).isEqualToIgnoringCase(scale);
  }

  @Test
  void aCleanSensorLosesTheSafeguardsThatItDoesNotNeed() {
    Inspection inspection = inspect(OBJECTS + "noise.scale=30");

    assertThat(inspection.profile().values())
        .containsEntry("clutter.memory", "0")
        .containsEntry("spread.model", "none");
    assertThat(inspection.findings().toString())
        .contains("scale is about 30", "fits Rayleigh", "lights one cell.", "2 lasting tracks");
  }

  @Test
  void aRoughSensorKeepsThemAndIsToldWhy() {
    Inspection inspection =
        inspect(
            OBJECTS
                + "grid.rows=64;grid.cols=64;spread.width=1;clutter.count=9;noise.shape=1;noise.floor=[15,0];noise.memory=0.7;"
                + "gain.frames=[30];gain.db=[10]");

    assertThat(inspection.profile().values())
        .doesNotContainKeys("clutter.memory", "spread.model", "noise.model");
    assertThat(inspection.findings().toString())
        .contains("tail is heavy", "Successive frames", "with range", "in time", "Static, in");
  }

  @Test
  void fastObjectsRaiseTheTypicalSpeed() {
    Inspection inspection =
        inspect(
            "frames=25;grid.rows=96;grid.cols=96;random.count=3;random.snr=18;random.speed=2.5");

    assertThat(Double.parseDouble(inspection.profile().values().get("typical.speed")))
        .isBetween(2.0, 3.0);
  }

  @Test
  void largeFaintObjectsArePooled() {
    Inspection inspection =
        inspect(
            "frames=30;grid.rows=96;grid.cols=96;random.count=1;random.snr=3;random.swerling=0;random.speed=1;spread.width=8");

    assertThat(Integer.parseInt(inspection.profile().values().get("pool.rows"))).isBetween(4, 16);
  }

  @Test
  void aFaintBlurredPointGetsAMatchedFilter() {
    Inspection inspection =
        inspect(
            "frames=80;grid.rows=96;grid.cols=96;random.count=2;random.snr=-1;random.swerling=0;random.speed=0.5;spread.width=6");

    assertThat(Double.parseDouble(inspection.profile().values().get("spread.rows")))
        .isBetween(1.0, 4.0);
    assertThat(inspection.findings().toString()).contains("2 lasting tracks");
  }

  @Test
  void givenKeysAreKeptAndAWrongOneIsWarnedOf() {
    Map<String, String> keys = Map.of("noise.scale", "1", "birth.speed", "0.7");

    Inspection inspection =
        Inspector.inspect(
            frames("frames=5;noise.scale=0.01").iterator(),
            SensorProfile.defaults().with(keys),
            true);

    assertThat(inspection.profile().values()).containsAllEntriesOf(keys);
    assertThat(inspection.warnings())
        .singleElement()
        .asString()
        .contains("noise scale is set to 1");
  }

  @Test
  void aStatedScaleThatContradictsTheNoiseIsWarnedOf() {
    List<Frame> decibels = frames("frames=20;frame.scale=decibels;noise.scale=1000");

    Inspection inspection = Inspector.inspect(decibels.iterator(), SensorProfile.defaults(), true);

    assertThat(inspection.warnings()).singleElement().asString().contains("looks like decibels");
  }

  @Test
  void framesWithoutNoiseAreCalledThat() {
    Frame blank = new Frame(0, 0, Geometry.unit(8, 8), ValueScale.AMPLITUDE, new float[64]);

    Inspection inspection =
        Inspector.inspect(
            Collections.nCopies(20, blank).iterator(), SensorProfile.defaults(), false);

    assertThat(inspection.findings().toString()).contains("no floor to learn");
  }
}
