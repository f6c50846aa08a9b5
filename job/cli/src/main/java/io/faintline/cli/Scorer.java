package io.faintline.cli;

import io.faintline.tracker.evaluation.Gospa;
import io.faintline.tracker.evaluation.Point;
import io.faintline.tracker.evaluation.Score;
import io.faintline.tracker.evaluation.SwitchCounter;
import java.util.List;

/** Scores one output of one sensor, frame after frame. */
final class Scorer {
  private final Gospa metric;
  private final SwitchCounter identities = new SwitchCounter();
  private double switching;

  Scorer(Gospa metric) {
    this.metric = metric;
  }

  Evaluation next(long frame, int lag, List<Point> truth, List<Point> tracks) {
    Score score = metric.score(truth, tracks);
    SwitchCounter.Count count = identities.next(truth, tracks, score);
    switching += count.switching();
    return new Evaluation(
        frame,
        lag,
        score.gospa(),
        score.localisation(),
        score.missed(),
        score.falseTracks(),
        count.switches());
  }

  /** Returns the switching term of trajectory GOSPA so far, before its penalty. */
  double switching() {
    return switching;
  }
}
