package io.faintline.inspection;

import io.faintline.tracker.Frame;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.Track;
import io.faintline.tracker.filter.Draws;
import io.faintline.tracker.filter.Filter;
import io.faintline.tracker.filter.PmbFilter;
import io.faintline.tracker.geometry.Projection;
import io.faintline.tracker.identity.Identities;
import io.faintline.tracker.identity.Reporting;
import io.faintline.tracker.measurement.KnownObject;
import io.faintline.tracker.measurement.Measurement;
import io.faintline.tracker.measurement.MeasurementModel;
import io.faintline.tracker.measurement.MeasurementState;
import io.faintline.tracker.measurement.NoiseReport;
import io.faintline.tracker.motion.Motion;
import io.faintline.tracker.motion.MotionModel;
import io.faintline.tracker.settings.FilterKeys;
import io.faintline.tracker.settings.MeasurementKeys;
import io.faintline.tracker.settings.RecordingKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One run of the tracker over an excerpt, and what it learnt there. */
final class Trial {
  final Draft draft;
  final List<List<Track>> tracks = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final Optional<NoiseReport> noise;
  final PmbFilter.Typical typical;

  /** The mean steadiness of the echoes over the second half. */
  final double steadiness;

  private final Excerpt excerpt;

  Trial(Excerpt excerpt, Draft draft) {
    this.excerpt = excerpt;
    this.draft = draft;
    SensorProfile profile = draft.profile();
    MeasurementModel sensor = new MeasurementModel(profile);
    MeasurementState learnt = new MeasurementState();
    MotionModel model = new MotionModel(profile);
    PmbFilter filter = new PmbFilter(profile);
    Filter.Posterior posterior = filter.initial();
    Identities identities = new Identities(1);
    List<KnownObject> known = List.of();
    Sample steady = new Sample();
    double period = period();
    for (Frame frame : excerpt.frames()) {
      Measurement measured =
          sensor.measure(learnt, frame, known, period, notice -> warnings.add(notice.message()));
      Projection grid = measured.frame().locator().projection();
      Motion motion = model.over(period, period, grid.grid(), measured.marine());
      Filter.Belief belief =
          filter.step(posterior, measured.frame(), motion, Draws.seed(0, "", frame.sequence()));
      known = belief.known();
      Reporting reporting =
          new Reporting(
              FilterKeys.REPORT_ABOVE.in(profile),
              Reporting.Widening.NONE,
              grid.on(frame.geometry()));
      tracks.add(identities.name(belief.components(), belief.motion(), grid, reporting).tracks());
      steady.add(
          2 * tracks.size() > excerpt.size()
              ? PmbFilter.typical(posterior).steadiness()
              : Double.NaN);
    }
    noise = learnt.report();
    typical = PmbFilter.typical(posterior);
    steadiness = steady.median();
  }

  Trial with(Draft changed) {
    return changed.profile().equals(draft.profile()) ? this : new Trial(excerpt, changed);
  }

  /** Tries some drafts; returns the best trial, if it is clean and better than this by a factor. */
  Trial best(List<Draft> drafts, double factor) {
    Trial best = this;
    double bar = Math.max(Verdict.LEAST_MERIT, factor * verdict().merit());
    for (Draft other : drafts) {
      Trial trial = with(other);
      Verdict verdict = trial.verdict();
      if (verdict.merit() > bar && !verdict.isWasteful()) {
        best = trial;
        bar = verdict.merit();
      }
    }
    return best;
  }

  double period() {
    return excerpt.period(RecordingKeys.PERIOD.in(draft.profile()));
  }

  /**
   * Returns the upper quartile of the speeds in the sound tracks' rows, in the filter's cells a
   * frame; NaN if none.
   */
  double pace() {
    SensorProfile profile = draft.profile();
    Sample speeds = new Sample();
    for (List<Track> life : verdict().sound()) {
      Track first = life.get(0);
      Track last = life.get(life.size() - 1);
      double cells =
          StrictMath.hypot(
              (last.row() - first.row()) / MeasurementKeys.POOL_ROWS.in(profile),
              (last.col() - first.col()) / MeasurementKeys.POOL_COLS.in(profile));
      life.forEach(row -> speeds.add(cells / life.size()));
    }
    return speeds.quantile(0.75);
  }

  /** Judges the tracks. */
  Verdict verdict() {
    SensorProfile profile = draft.profile();
    return Verdict.of(
        tracks,
        Verdict.COMPANY * MeasurementKeys.POOL_ROWS.in(profile),
        Verdict.COMPANY * MeasurementKeys.POOL_COLS.in(profile));
  }
}
