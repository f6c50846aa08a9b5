package io.faintline.tracker;

import static org.assertj.core.api.Assertions.assertThat;

import io.faintline.inspection.Inspector;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A range-only radar among clutter, with a slow object that is there from the first frame. */
class ClutterLevelsTest {
  private static final String SITE =
      """
      frames=500 grid.rows=128 grid.cols=1 spread.width=1.5 clutter.count=10 clutter.snr=[15,30]
      objects.a.x=0.5 objects.a.y=40 objects.a.vy=0.03 objects.a.snr=16
      """;

  private static List<Frame> site(String scale, int seed) {
    return Replays.frames(Replays.scenario(SITE + " frame.scale=" + scale), seed);
  }

  private static SensorProfile inspected(List<Frame> frames) {
    return Inspector.inspect(frames.iterator(), SensorProfile.defaults(), true).profile();
  }

  private static long followed(List<TrackSet> live) {
    return live.stream()
        .filter(
            set ->
                set.tracks().stream()
                    .anyMatch(t -> Math.abs(t.y() - 40 - 0.03 * set.sequence()) < 1.5))
        .count();
  }

  @ParameterizedTest
  @ValueSource(strings = {"amplitude", "power", "decibels"})
  void againstTheLevelsFromInspectItShowsAtOnce(String scale) {
    List<Frame> frames = site(scale, 1);
    SensorProfile profile = inspected(frames);

    Replays.Output with = Replays.track(profile, frames.subList(0, 40));
    Replays.Output without =
        Replays.track(profile.with("clutter.levels", "[]"), frames.subList(0, 40));

    assertThat(followed(with.live())).isGreaterThan(30);
    assertThat(Replays.ids(with.live())).hasSize(1);
    assertThat(with.notices()).isEmpty();
    assertThat(followed(without.live())).isLessThan(20);
  }

  @Test
  void levelsOfAnotherSiteOrGridAreLeftOutWithOneWarning() {
    SensorProfile profile = inspected(site("amplitude", 1));
    List<Frame> elsewhere = site("amplitude", 2).subList(0, 150);
    List<TrackSet> plain = Replays.track(profile.with("clutter.levels", "[]"), elsewhere).live();

    for (SensorProfile wrong : List.of(profile, profile.with("clutter.levels", "[1, 2]"))) {
      Replays.Output output = Replays.track(wrong, elsewhere);

      assertThat(output.live()).isEqualTo(plain);
      assertThat(output.notices())
          .singleElement()
          .extracting(Notice::message)
          .asString()
          .contains("clutter.levels does not fit");
    }
  }

  @Test
  void aStoredStateGoesOnAlikeAndOutlivesTheLevels() {
    List<Frame> frames = site("amplitude", 1);
    SensorProfile profile = inspected(frames);
    List<TrackSet> unbroken = Replays.track(profile, frames.subList(0, 60)).live();
    SensorTracker tracker = new SensorTracker(profile);
    SensorState state = tracker.newState("radar");

    for (int k = 0; k < 60; k++) {
      assertThat(tracker.advance(state, frames.get(k)).live()).isEqualTo(unbroken.get(k));
      state = SensorState.fromBytes(state.toBytes());
    }

    SensorTracker changed = new SensorTracker(profile.with("clutter.levels", "[]"));
    for (Frame frame : frames.subList(60, 90)) {
      assertThat(changed.advance(state, frame).live().tracks())
          .allMatch(track -> Math.abs(track.y() - 42) < 3);
    }
  }
}
