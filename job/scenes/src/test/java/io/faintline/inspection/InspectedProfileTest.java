package io.faintline.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import io.faintline.simulator.Runs;
import io.faintline.simulator.Scenario;
import io.faintline.simulator.SimulatedFrame;
import io.faintline.tracker.Frame;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.ValueScale;
import io.faintline.tracker.measurement.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Tracks simulated sensors with the profile that inspection gives. {@code -Dfaintline.seeds=20}
 * measures at full length.
 */
class InspectedProfileTest {
  private static final int SEEDS = Integer.getInteger("faintline.seeds", 12);
  private static final int NOISE_SEEDS = Integer.getInteger("faintline.seeds", 1);
  private static final int NOISE_FRAMES = NOISE_SEEDS == 1 ? 2000 : 10_000;

  /** Each has point spread, a floor that falls with range, static clutter and heavy tails. */
  enum Sensor {
    CARTESIAN(
        "frame.scale=decibels;random.turn=[0,2];spread.width=1.5;spread.sidelobes=-20;noise.correlation=0.4;gain.frames=[120];gain.db=[6]"),
    RANGE_AZIMUTH(
        "frame.period=2;geometry.kind=range-azimuth;geometry.rows.start=100;geometry.rows.step=10;geometry.cols.step=5.625;random.turn=[0,0.5];spread.width=[1,1.5]"),
    RANGE_DOPPLER(
        "frame.period=0.05;frame.scale=power;geometry.kind=range-doppler;geometry.rows.step=0.4;geometry.cols.start=-3.2;geometry.cols.step=0.1;random.acceleration=0.05;spread.width=0.89;spread.sidelobes=-13.3");

    private final String keys;

    Sensor(String keys) {
      this.keys = keys;
    }

    Scenario with(String objects) {
      String faults =
          "grid.rows=64;grid.cols=64;noise.floor=[12,4,0];noise.shape=4;clutter.count=20;clutter.snr=[10,30];clutter.fluctuation=0.3";
      return Runs.scenario(String.join(";", faults, keys, objects).split(";"));
    }
  }

  /** The user gives the geometry, but not the value scale. */
  private static SensorProfile inspected(Scenario scenario, long seed) {
    Map<String, String> given = new HashMap<>(scenario.profile());
    given.remove("frame.scale");
    var frames = StreamSupport.stream(scenario.simulate(seed).spliterator(), false).limit(700);
    SensorProfile profile =
        Inspector.inspect(
                frames.map(SimulatedFrame::frame).iterator(),
                SensorProfile.defaults().with(given),
                false)
            .profile();
    assertThat(profile.value("frame.scale").orElseThrow())
        .isEqualToIgnoringCase(scenario.scale().name());
    return profile;
  }

  private static List<Outcome> runs(Scenario scenario, int seeds) {
    return IntStream.range(0, seeds)
        .mapToObj(seed -> Outcome.of(scenario.simulate(seed), inspected(scenario, seed)))
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void fiveObjectsAt15DecibelsGiveAboutFiveIds(Sensor sensor) {
    List<Outcome> runs =
        runs(sensor.with("frames=200;random.count=5;random.snr=15;random.first=[0,30]"), SEEDS);

    var ids = runs.stream().mapToInt(Outcome::ids).summaryStatistics();
    double coverage = runs.stream().mapToDouble(Outcome::coverage).average().orElseThrow();
    System.out.printf("%s, five objects: ids %s, coverage %.3f%n", sensor, ids, coverage);
    assertThat(ids.getAverage()).isBetween(5.0, 6.5);
    assertThat(coverage).isGreaterThan(0.8);
  }

  @ParameterizedTest
  @EnumSource
  void noiseGivesAtMostFiveFalseTracksInTenThousandFrames(Sensor sensor) {
    var ids =
        runs(sensor.with("frames=" + NOISE_FRAMES), NOISE_SEEDS).stream()
            .mapToInt(Outcome::ids)
            .summaryStatistics();

    System.out.printf("%s, %d frames of noise: false tracks %s%n", sensor, NOISE_FRAMES, ids);
    assertThat(ids.getMax()).isLessThanOrEqualTo((int) Math.ceil(5e-4 * NOISE_FRAMES));
  }

  @Test
  void theCrossingInDecibelsIsTrackedAlmostAsWellAsWithItsTrueModel() {
    Scenario original = Scenario.named("s1").orElseThrow();
    double known = 0;
    double learnt = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      List<SimulatedFrame> run = Runs.run(original, seed);
      List<SimulatedFrame> scaled = run.stream().map(InspectedProfileTest::inDecibels).toList();
      SensorProfile profile =
          Inspector.inspect(
                  scaled.stream().map(SimulatedFrame::frame).iterator(),
                  SensorProfile.defaults(),
                  false)
              .profile();
      assertThat(profile.value("frame.scale")).contains("decibels");
      known += Outcome.of(run, SensorProfile.preset("paper")).gospa();
      learnt += Outcome.of(scaled, profile).gospa();
    }

    System.out.printf("S1 in dB: GOSPA %.3f times that of the paper preset%n", learnt / known);
    assertThat(learnt / known).isLessThanOrEqualTo(1.3);
  }

  private static SimulatedFrame inDecibels(SimulatedFrame simulated) {
    Frame frame = simulated.frame();
    float[] cells = new float[frame.cells().length];
    for (int m = 0; m < cells.length; m++) {
      cells[m] = (float) (20 * StrictMath.log10(1000 * frame.cells()[m]));
    }
    return new SimulatedFrame(
        new Frame(
            frame.sequence(),
            frame.timestampMicros(),
            frame.geometry(),
            ValueScale.DECIBELS,
            cells),
        simulated.truth());
  }
}
