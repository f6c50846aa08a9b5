package io.faintline.inspection;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.ValueScale;
import io.faintline.tracker.measurement.NoiseReport;
import io.faintline.tracker.motion.MotionModel;
import io.faintline.tracker.settings.FilterKeys;
import io.faintline.tracker.settings.MeasurementKeys;
import io.faintline.tracker.settings.RecordingKeys;
import io.faintline.tracker.settings.Setting;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Measures the first frames of a recording, and tries the tracker on them. The tracker learns
 * nearly everything by itself, so a profile mostly says where that learning ended.
 */
public final class Inspector {
  /** Echoes are called steady, and fixed at {@link #STEADY}, if most of them are. */
  private static final double MOSTLY_STEADY = 0.6;

  /** With a greater share of cluttered cells the clutter map is not even tried without. */
  private static final double RARE = 0.005;

  /** Merits differ by less than this factor from seed to seed. */
  private static final double PLAINLY = 1.5;

  /** Clutter levels cost nothing where they do not fit, and need gain only this. */
  private static final double SLIGHTLY = 1.1;

  private static final String STEADY = "0.9";

  /** Keys that show the cells as they are. */
  private static final Map<String, String> PLAIN =
      Map.of(
          MeasurementKeys.NOISE_SCALE.key(), "auto",
          MeasurementKeys.NOISE_MODEL.key(), Setting.spelling(MeasurementKeys.NoiseModel.RAYLEIGH),
          MeasurementKeys.SPREAD_MODEL.key(), Setting.spelling(MeasurementKeys.SpreadModel.NONE),
          MeasurementKeys.SPREAD_RADIUS.key(), "0",
          MeasurementKeys.FILTER_ROWS.key(), "0",
          MeasurementKeys.FILTER_COLS.key(), "0",
          MeasurementKeys.POOL_FRAMES.key(), "1",
          MeasurementKeys.POOL_ROWS.key(), "1",
          MeasurementKeys.POOL_COLS.key(), "1");

  private Inspector() {}

  /**
   * Inspects a recording; a long one by its start.
   *
   * @param given keys that the user has set, which are kept
   * @param scaleKnown whether the frames' value scale was stated rather than assumed
   */
  public static Inspection inspect(
      Iterator<Frame> frames, SensorProfile given, boolean scaleKnown) {
    Excerpt excerpt = Excerpt.of(frames);
    Draft draft = new Draft(given, List.of());
    List<String> warnings = new ArrayList<>();
    ValueShape shape = ValueShape.of(excerpt);
    Clipping clipping = Clipping.of(excerpt, shape);
    if (!scaleKnown) {
      ValueScale scale =
          clipping.thresholded()
              ? ValueScale.COUNTS
              : shape.hasNoise() ? shape.scale() : excerpt.scale();
      excerpt = excerpt.withScale(scale);
      draft =
          draft.with(RecordingKeys.SCALE, Setting.spelling(scale), "From the shape of the noise.");
    } else if (!clipping.thresholded() && shape.contradicts(excerpt.scale())) {
      warnings.add(Wording.wrongScale(excerpt.scale(), shape.scale()));
    }
    List<Inspection.Finding> findings = new ArrayList<>();
    findings.add(Wording.values(excerpt, shape, clipping, scaleKnown));
    Trial trial;
    if (clipping.thresholded()) {
      String model = Setting.spelling(MeasurementKeys.NoiseModel.THRESHOLDED);
      trial =
          new Trial(
              excerpt,
              draft.with(MeasurementKeys.NOISE_MODEL, model, "The least value means no echo."));
      findings.add(Wording.video(excerpt.geometry(), trial.draft.profile()));
      draft = trial.draft;
    } else if (shape.hasNoise()) {
      trial = tryNoisy(excerpt, draft, findings);
      draft = headStart(trial);
    } else {
      findings.add(Wording.NO_NOISE);
      return new Inspection(findings, draft.proposals(), warnings, draft.profile());
    }
    findings.add(Wording.objects(trial, excerpt));
    if (warnings.isEmpty()) {
      warnings.addAll(trial.warnings);
    }
    return new Inspection(findings, draft.proposals(), warnings, draft.profile());
  }

  private static Trial tryNoisy(Excerpt excerpt, Draft scaled, List<Inspection.Finding> findings) {
    Excerpt distinct = excerpt.withoutRepeats();
    EchoSize size = EchoSize.of(distinct, scaled.given().with(PLAIN));
    ClutterSurvey clutter = ClutterSurvey.of(distinct);
    boolean surveyed = distinct.size() >= ClutterSurvey.LEAST_FRAMES;
    boolean pools = MeasurementKeys.NOISE_SCALE.in(scaled.given()).isEmpty();
    Geometry grid = excerpt.geometry();
    Trial trial = new Trial(excerpt, pools ? Alternatives.collapsed(scaled, grid, size) : scaled);
    if (pools && trial.draft.equals(scaled)) {
      trial = trySizes(trial, excerpt, size);
    }
    if (surveyed && clutter.share() < RARE && excerpt.scale() != ValueScale.COUNTS) {
      String reason = "No static clutter was seen; remove this line if there can be some.";
      Trial unmapped = trial.with(trial.draft.with(MeasurementKeys.CLUTTER_MEMORY, "0", reason));
      // The few cells that stayed bright may be where slow objects crossed.
      trial = clutter.cells() > 0 && unmapped.verdict().hasStanding() ? trial : unmapped;
    }
    if (pools) {
      // These keys help only together, so every combination is tried.
      List<Draft> drafts = new ArrayList<>(Alternatives.integrations(trial));
      boolean cluttered = surveyed && clutter.share() >= RARE;
      drafts.addAll(cluttered ? Alternatives.calibrations(drafts, distinct) : List.of());
      trial = trial.best(drafts, PLAINLY);
      if (cluttered) {
        trial = trial.best(Alternatives.calibrations(List.of(trial.draft), distinct), SLIGHTLY);
      }
    }
    if (trial.verdict().isWasteful()) {
      Trial merged =
          trial.with(
              trial.draft.with(
                  MeasurementKeys.SPREAD_RADIUS, "1", "An object glints now here, now there."));
      trial = merged.verdict().improves(trial.verdict()) ? merged : trial;
    }
    if (trial.verdict().isFlooded()) {
      String reason = "The scene makes many brief tracks, which are not to be learnt as births.";
      trial =
          trial.with(
              trial.draft.with(
                  FilterKeys.BIRTH_RATE, Double.toString(MotionModel.LEAST_BIRTH_RATE), reason));
    }
    trial = trial.with(headStart(trial));
    findings.add(Wording.noise(trial.noise, NoiseLevels.of(excerpt), excerpt.scale()));
    findings.add(Wording.clutter(clutter, surveyed, excerpt.scale()));
    findings.add(Wording.size(size, trial));
    return trial;
  }

  /** Tries filters and pooled cells, if single cells hide the objects or show few. */
  private static Trial trySizes(Trial plain, Excerpt excerpt, EchoSize size) {
    boolean hidden = !size.showsUnpooled() || plain.verdict().isFlooded();
    Trial trial = plain;
    if (hidden || plain.verdict().covered() < excerpt.size()) {
      for (Draft draft : Alternatives.filters(plain.draft, excerpt.geometry(), size)) {
        Trial filtered = trial.best(List.of(draft), PLAINLY);
        // A filter blurs, so it has to find more, and not only waste less.
        trial =
            filtered.verdict().covered() > PLAINLY * trial.verdict().covered() ? filtered : trial;
      }
    }
    return hidden && trial.draft.equals(plain.draft)
        ? plain.with(Alternatives.pooled(plain.draft, size))
        : trial;
  }

  /** Returns a trial's draft with what the tracker had learnt at its end. */
  private static Draft headStart(Trial trial) {
    Draft draft = trial.draft;
    boolean found = !trial.verdict().sound().isEmpty();
    if (trial.noise.isPresent()) {
      NoiseReport noise = trial.noise.get();
      if (noise.filterRows() + noise.filterCols() > 0) {
        String reason = "An echo is wider than the grain of the noise.";
        draft =
            draft
                .with(MeasurementKeys.FILTER_ROWS, Draft.rounded(noise.filterRows()), reason)
                .with(MeasurementKeys.FILTER_COLS, Draft.rounded(noise.filterCols()), reason);
      } else if (found
          && !noise.spreads()
          && MeasurementKeys.SPREAD_RADIUS.in(draft.profile()) == 0) {
        draft =
            draft.with(
                MeasurementKeys.SPREAD_MODEL,
                Setting.spelling(MeasurementKeys.SpreadModel.NONE),
                "Objects light one cell each.");
      }
    }
    if (!found) {
      return draft;
    }
    if (trial.steadiness > MOSTLY_STEADY) {
      draft = draft.with(FilterKeys.STEADINESS, STEADY, "The echoes hardly fluctuate.");
    }
    draft = typical(draft, FilterKeys.TYPICAL_SPEED, trial.typical.speed());
    draft = typical(draft, FilterKeys.TYPICAL_ACCELERATION, trial.typical.agility());
    return typical(
        draft, FilterKeys.TYPICAL_SNR, Math.min(100, 10 * StrictMath.log10(trial.typical.gain())));
  }

  private static Draft typical(Draft draft, Setting<?> key, double value) {
    return Math.abs(value) < 1e9
        ? draft.with(
            key,
            Draft.rounded(value),
            "The usual object of the trial. Others are still found, and learnt.")
        : draft;
  }
}
