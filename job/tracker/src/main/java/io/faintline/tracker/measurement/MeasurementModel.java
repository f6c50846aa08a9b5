package io.faintline.tracker.measurement;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.Notice;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.ValueScale;
import io.faintline.tracker.geometry.CellLocator;
import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.geometry.Platform;
import io.faintline.tracker.geometry.Projection;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.kernels.Kernels;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.measurement.Diagnosis.Fault;
import io.faintline.tracker.settings.MeasurementKeys;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Measures the frames of any sensors that share a profile, and learns from them. It holds working
 * memory only. docs/measurement.md gives the model.
 */
public final class MeasurementModel {
  private static final int FEWEST_CELLS = 8;

  private final Optional<Double> noiseScale;
  private final MeasurementKeys.NoiseModel noiseModel;
  private final MeasurementKeys.StillEchoes still;
  private final boolean spreads;
  private final int radius;
  private final int pooledFrames;
  private final Optional<Double> filterRows;
  private final Optional<Double> filterCols;
  private final Background.Options options;
  private final CellKernels kernels;
  private final ParticleKernels particleKernels;
  private final ValueDecoder decoding;
  private final Calibration calibration;
  private final Sidelobes sidelobes;
  private final LargeEchoes large;
  private final Workspace cells = new Workspace();
  private final Echoes echoes = new Echoes();
  private @Nullable CellLocator lastLocator;

  /** Refuses a profile that pools cells of a known noise scale, which are then not Rayleigh. */
  public MeasurementModel(SensorProfile profile) {
    noiseScale = MeasurementKeys.NOISE_SCALE.in(profile);
    noiseModel = MeasurementKeys.NOISE_MODEL.in(profile);
    still = MeasurementKeys.STILL.in(profile);
    radius = MeasurementKeys.SPREAD_RADIUS.in(profile);
    pooledFrames = MeasurementKeys.POOL_FRAMES.in(profile);
    spreads =
        radius > 0 || MeasurementKeys.SPREAD_MODEL.in(profile) == MeasurementKeys.SpreadModel.AUTO;
    filterRows = MeasurementKeys.FILTER_ROWS.in(profile);
    filterCols = MeasurementKeys.FILTER_COLS.in(profile);
    options =
        new Background.Options(
            still == MeasurementKeys.StillEchoes.OBJECTS
                ? 0
                : MeasurementKeys.CLUTTER_MEMORY.in(profile),
            MeasurementKeys.CLUTTER_HOLD.in(profile),
            noiseModel != MeasurementKeys.NoiseModel.RAYLEIGH);
    kernels = Kernels.of(profile).cells();
    particleKernels = Kernels.of(profile).particles();
    decoding = new ValueDecoder(profile, kernels);
    calibration = new Calibration(profile);
    sidelobes = new Sidelobes(profile, kernels);
    large = new LargeEchoes(profile, cells, echoes);
    if (noiseScale.isPresent() && (decoding.pools() || pooledFrames > 1)) {
      throw new InvalidInputException(
          "Pooled cells have no known noise scale; set noise.scale to auto, or pool.rows,"
              + " pool.cols and pool.frames to 1.");
    }
  }

  /**
   * Measures a frame.
   *
   * @param known what the filter believed {@code seconds} earlier, which is not background
   */
  public Measurement measure(
      MeasurementState state,
      Frame frame,
      List<KnownObject> known,
      double seconds,
      Consumer<Notice> notices) {
    Geometry grid = decoding.grid(frame.geometry());
    if (lastLocator == null || !lastLocator.grid().equals(grid)) {
      lastLocator = new CellLocator(particleKernels, grid);
    }
    Frame pooled = state.integrator.add(frame, pooledFrames);
    Pass pass = new Pass(state, pooled == null ? frame : pooled, lastLocator, known, seconds);
    cells.begin(Lattice.of(grid));
    sidelobes.forget();
    echoes.begin(cells.lattice, cells.power, cells.power, false, Extent.CELL);
    if (pooled == null) {
      pass.aim();
      blind(Fault.NONE);
    } else if (noiseScale.isPresent()) {
      state.video = null;
      pass.aim();
      measureKnownNoise(pass, noiseScale.get(), notices);
    } else {
      measureLearning(pass, notices);
    }
    echoes.complete();
    Platform platform = pass.locator().projection().platform();
    return new Measurement(
        new NormalizedFrame(pass.locator(), cells.power, echoes, ground(state)),
        state.navigation == null || platform == null
            ? null
            : state.navigation.pose(frame, platform),
        pass.isMarine());
  }

  /** Returns whether a sensor's points are placed between its cells. */
  public boolean interpolates(MeasurementState state) {
    return spreads && state.video == null && state.shape.spreads();
  }

  private void measureLearning(Pass pass, Consumer<Notice> notices) {
    MeasurementState state = pass.state();
    Frame frame = pass.frame();
    Survey survey = Survey.of(frame);
    boolean thresholded =
        noiseModel == MeasurementKeys.NoiseModel.THRESHOLDED
            || (survey.isThresholded(state.video != null)
                && (state.background == null || survey.blackShare() < 1));
    state.video = !thresholded ? null : state.video == null ? new VideoModel() : state.video;
    pass.aim();
    boolean repeats = state.diagnosis.repeats(frame, kernels) && survey.blackShare() < 1;
    Fault fault;
    if (survey.seen() == 0 || repeats) {
      fault = blind(survey.seen() == 0 ? Fault.MISSING : Fault.REPEATED);
    } else if (state.video != null) {
      state.background = null;
      decoding.video(frame, survey.black(), cells);
      fault = large.findInVideo(pass, state.video, options.memory());
    } else {
      state.diagnosis.checkSigns(frame, survey, notices);
      fault = measureNoisy(pass, survey, notices);
    }
    state.diagnosis.note(fault, frame, notices);
  }

  private NormalizedFrame.Ground ground(MeasurementState state) {
    if (noiseScale.isPresent() || state.background == null || options.memory() == 0) {
      return NormalizedFrame.Ground.CLEAR;
    }
    return state.background.isRestless()
        ? NormalizedFrame.Ground.RESTLESS
        : NormalizedFrame.Ground.MAPPED;
  }

  private Fault blind(Fault fault) {
    Arrays.fill(cells.power, 0, cells.lattice.cells(), Float.NaN);
    echoes.begin(cells.lattice, cells.power, cells.power, false, Extent.CELL);
    return fault;
  }

  private void measureKnownNoise(Pass pass, double scale, Consumer<Notice> notices) {
    MeasurementState state = pass.state();
    decoding.powers(pass.frame(), scale, cells);
    state.diagnosis.checkNoise(cells, scale, notices);
    if (spreads) {
      cells.level = cells.sized(cells.level);
      cells.excess = cells.sized(cells.excess);
      cells.cover(pass.expect(state.shape.point(cells.lattice)));
      // Huber's location of unit exponential power, clipped at 2.
      kernels.ramp(
          cells.power, cells.excess, 1, -0.947f, -1, Float.MAX_VALUE, 0, cells.lattice.cells());
      cells.drawSample(cells.excess, pass.frame().sequence());
      state.shape.learn(cells, 1, m -> cells.excess[m], kernels);
      findEchoes(pass, true);
    }
  }

  private Fault measureNoisy(Pass pass, Survey survey, Consumer<Notice> notices) {
    MeasurementState state = pass.state();
    Frame frame = pass.frame();
    Background background = state.background;
    MatchedFilter filter = matchedFilter(state);
    Projection view = pass.locator().projection();
    if (background != null) {
      boolean sameCells = Lattice.of(background.view.grid()).equals(cells.lattice);
      boolean stale =
          background.calibrated && !(calibration.covers(frame) && background.view.coincides(view));
      if (!filter.equals(background.filter) || !sameCells || stale) {
        state.formerClutter = sameCells ? background.clutter() : new int[0];
        state.shape = new EchoShape();
        background = null;
      }
    }
    boolean additive =
        background != null
            ? background.additive
            : frame.scale() == ValueScale.COUNTS
                || (frame.scale() != ValueScale.DECIBELS && survey.isAdditive());
    boolean calibrated =
        background != null ? background.calibrated : calibration.fits(frame, additive);
    cells.excess = cells.sized(cells.excess);
    decoding.levels(
        frame,
        calibrated ? calibration.remove(frame, additive) : frame.cells(),
        survey,
        additive,
        filter,
        cells);
    Extent point = state.shape.point(cells.lattice);
    cells.cover(
        pass.expect(point.atLeast(Extent.NONE.plus(filter.grain(), 1.5)).plus(Extent.CELL, 2)));
    int seen = cells.drawSample(cells.level, frame.sequence());
    if (seen == 0
        || (background == null && cells.sampled < FEWEST_CELLS)
        || survey.blackShare() == 1) {
      return blind(cells.lattice.cells() < FEWEST_CELLS ? Fault.TINY : Fault.BLANK);
    }
    if (background == null) {
      background = new Background(filter, additive, NoiseFloor.of(cells), view);
      if (!(background.floor.sd > 0)) {
        return blind(Fault.BLANK);
      }
      background.calibrated = calibrated;
      if (calibration.isGiven() && !calibrated) {
        notices.accept(Calibration.MISFIT);
      }
      background.expectClutter(state.formerClutter);
      state.formerClutter = new int[0];
    }
    state.background = background;
    background.moveTo(view, particleKernels);
    for (KnownObject one : pass.known()) {
      if (one.underWay()) {
        background.release(one, point, pooledFrames * pass.seconds());
      }
    }
    boolean lobed = spreads && state.shape.spreads();
    boolean told =
        background.subtract(cells, state.shape, lobed ? sidelobes : null, options, kernels);
    background.normalize(cells, options, echoes, kernels);
    if (spreads) {
      Background learnt = background;
      state.shape.learn(cells, background.floor.sd, m -> learnt.echo(cells, m), kernels);
      findEchoes(pass, additive);
    }
    background.finish(cells, echoes);
    return told ? Fault.NONE : blind(Fault.NONE);
  }

  /** A filter is learnt once: through it a ragged echo would look wider every time. */
  private MatchedFilter matchedFilter(MeasurementState state) {
    MatchedFilter present = state.background == null ? MatchedFilter.NONE : state.background.filter;
    MatchedFilter lacking = spreads ? state.shape.unmatched() : MatchedFilter.NONE;
    return new MatchedFilter(
        filterRows.orElse(present.rows() > 0 ? present.rows() : lacking.rows()),
        filterCols.orElse(present.cols() > 0 ? present.cols() : lacking.cols()));
  }

  private void findEchoes(Pass pass, boolean lobed) {
    EchoShape shape = pass.state().shape;
    Extent point = shape.point(cells.lattice);
    echoes.begin(cells.lattice, cells.power, cells.level, shape.spreads() || radius > 0, point);
    Background background = noiseScale.isPresent() ? null : pass.state().background;
    echoes.setVisibility(
        m -> sidelobes.visibility(m) * (background == null ? 1 : background.visibility(m)));
    if (echoes.spread() || still == MeasurementKeys.StillEchoes.OBJECTS) {
      if (lobed) {
        sidelobes.suppress(cells, point);
      }
      large.findInNoise(pass, point);
    }
  }
}
