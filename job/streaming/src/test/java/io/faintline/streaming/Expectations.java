package io.faintline.streaming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.faintline.schemas.EvaluationRecord;
import io.faintline.tracker.Frame;
import io.faintline.tracker.TrackSet;
import io.faintline.tracker.evaluation.Gospa;
import io.faintline.tracker.evaluation.Point;
import io.faintline.tracker.evaluation.Score;
import io.faintline.tracker.evaluation.SwitchCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.groups.Tuple;

/** Compares what the job published with what the library gives for the same frames. */
final class Expectations {
  private Expectations() {}

  /** Expects these recordings' tracks, live and smoothed, and no others. */
  static void assertTracks(Rig rig, Map<String, List<Frame>> recordings) throws Exception {
    int count = recordings.values().stream().mapToInt(List::size).sum();
    Map<String, List<TrackSet>> live = rig.tracks(rig.topics.tracks(), count);
    Map<String, List<TrackSet>> smoothed = rig.tracks(rig.topics.smoothed(), count);
    assertThat(live).containsOnlyKeys(recordings.keySet());
    recordings.forEach(
        (sensorId, frames) -> {
          Recordings.Tracked expected = Recordings.track(sensorId, frames);
          assertThat(expected.live()).anyMatch(set -> !set.tracks().isEmpty());
          assertThat(live.get(sensorId)).as(sensorId).isEqualTo(expected.live());
          assertThat(smoothed.get(sensorId)).as(sensorId).isEqualTo(expected.smoothed());
        });
  }

  /**
   * Expects an evaluation of each of these recordings' frames, live and smoothed, and no others.
   */
  static void assertEvaluations(Rig rig, Map<String, List<Frame>> recordings) throws Exception {
    int count = 2 * recordings.values().stream().mapToInt(List::size).sum();
    List<EvaluationRecord> all = rig.read(rig.topics.evaluations(), EvaluationRecord.class, count);
    assertThat(all).hasSize(count);
    recordings.forEach(
        (sensorId, frames) -> {
          Recordings.Tracked expected = Recordings.track(sensorId, frames);
          assertScores(all, expected.live());
          assertScores(all, expected.smoothed());
        });
  }

  private static void assertScores(List<EvaluationRecord> all, List<TrackSet> sets) {
    SwitchCounter counter = new SwitchCounter();
    List<Tuple> expected = new ArrayList<>();
    for (TrackSet set : sets) {
      List<Point> truth = List.of(Recordings.mover(set.sequence()));
      List<Point> tracks = Point.of(set.tracks());
      Score score = Gospa.PAPER.score(truth, tracks);
      expected.add(
          tuple(
              set.sequence(),
              score.gospa(),
              score.missed(),
              counter.next(truth, tracks, score).switches()));
    }
    TrackSet first = sets.get(0);
    assertThat(all)
        .filteredOn(
            each -> each.getSensorId().equals(first.sensorId()) && each.getLag() == first.lag())
        .extracting(
            EvaluationRecord::getSequence,
            EvaluationRecord::getGospa,
            EvaluationRecord::getMissed,
            EvaluationRecord::getSwitches)
        .isEqualTo(expected);
  }
}
