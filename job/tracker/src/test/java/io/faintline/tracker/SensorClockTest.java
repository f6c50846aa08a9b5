package io.faintline.tracker;

import static io.faintline.tracker.Notice.Kind.PAUSE;
import static io.faintline.tracker.Notice.Kind.WILD_TIMESTAMP;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SensorClockTest {
  private final List<Notice.Kind> notices = new ArrayList<>();

  @Test
  void unevenTimestampsAreBelieved() {
    assertThat(elapsed(10, 12, 13, 18)).containsExactly(1.0, 2.0, 1.0, 5.0);
    assertThat(notices).isEmpty();
  }

  @Test
  void aShortPauseIsPredictedOverAtOnce() {
    assertThat(elapsed(0, 2, 4, 64, 66)).containsExactly(1.0, 2.0, 2.0, 60.0, 2.0);
    assertThat(notices).containsExactly(PAUSE);
  }

  @Test
  void aLongPauseIsBelievedWhenTheNextFrameAgrees() {
    assertThat(elapsed(0, 2, 4, 5004, 5006, 5008)).containsExactly(1.0, 2.0, 2.0, 2.0, 5000.0, 2.0);
    assertThat(notices).containsExactly(WILD_TIMESTAMP, PAUSE);
  }

  @Test
  void aLoneLeapInEitherDirectionCostsNoTime() {
    assertThat(elapsed(0, 2, 4, 9e9, 8, -9e9, 12))
        .containsExactly(1.0, 2.0, 2.0, 2.0, 2.0, 2.0, 2.0);
    assertThat(notices).containsExactly(WILD_TIMESTAMP, WILD_TIMESTAMP);
  }

  @Test
  void aWildFirstTimestampIsForgotten() {
    assertThat(elapsed(-9e9, 10, 11, 12)).containsExactly(1.0, 1.0, 1.0, 1.0);
    assertThat(notices).containsExactly(WILD_TIMESTAMP);
  }

  @Test
  void aClockThatWasSetBackIsFollowed() {
    assertThat(elapsed(100, 102, 104, 0, 3, 6)).containsExactly(1.0, 2.0, 2.0, 2.0, 3.0, 3.0);
    assertThat(notices).containsExactly(WILD_TIMESTAMP);
  }

  @Test
  void aClockThatStandsStillGivesTheConfiguredPeriod() {
    assertThat(elapsed(0, 0, 0)).containsExactly(1.0, 1.0, 1.0);
    assertThat(notices).containsExactly(WILD_TIMESTAMP, WILD_TIMESTAMP);
  }

  @Test
  void aSensorFarSlowerThanConfiguredIsLearnt() {
    assertThat(elapsed(0, 5000, 10_000, 15_000, 20_000)).endsWith(5000.0, 5000.0);
    assertThat(notices).containsExactly(WILD_TIMESTAMP);
  }

  private List<Double> elapsed(double... seconds) {
    SensorClock clock = new SensorClock();
    List<Double> elapsed = new ArrayList<>();
    for (int k = 0; k < seconds.length; k++) {
      Frame frame =
          new Frame(
              k, (long) (seconds[k] * 1e6), Geometry.unit(1, 1), ValueScale.POWER, new float[1]);
      elapsed.add(clock.advance(frame, 1, notice -> notices.add(notice.kind())));
    }
    return elapsed;
  }
}
