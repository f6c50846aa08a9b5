package io.faintline.tracker.measurement;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.Notice;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.ValueScale;
import io.faintline.tracker.geometry.CellLocator;
import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.geometry.Navigation;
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
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Measures the frames of any sensors that share a profile, and learns from them. It holds working
 * memory only. docs/measurement.md gives the model.
 */
public final class MeasurementModel {
  /** A large echo's cells have a power that 1 in 400 empty ones pass, and one has SEED. */
  private static final float LIT = 6;

  private static final float SEED = 12;

  /** A further maximum counts from this power, and this share of the greatest. */
  private static final float SECOND = 8;

  private static final float SECOND_SHARE = 1 / 16f;

  /** A body may have dark gaps of this many cells, where echoes spread along both axes. */
  private static final int GAP = 5;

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
  private final Patches patches;
  private final Workspace cells = new Workspace();
  private final Echoes echoes = new Echoes();
  private @Nullable CellLocator lastLocator;

  /** One frame on its way through the model. */
  private record Pass(
      MeasurementState state,
      Frame frame,
      CellLocator locator,
      List<KnownObject> known,
      double seconds) {
    List<KnownObject.Expected> expect(Extent point) {
      return known.stream().map(one -> one.expect(locator.projection(), seconds, point)).toList();
    }
  }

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
    patches = new Patches(kernels);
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
      aim(pass);
      blind(Fault.NONE);
    } else if (noiseScale.isPresent()) {
      state.video = null;
      aim(pass);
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
        isMarine(pass));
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
    aim(pass);
    boolean repeats = state.diagnosis.repeats(frame, kernels) && survey.blackShare() < 1;
    Fault fault;
    if (survey.seen() == 0 || repeats) {
      fault = blind(survey.seen() == 0 ? Fault.MISSING : Fault.REPEATED);
    } else if (state.video != null) {
      fault = measureVideo(pass, state.video, survey);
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

  private static boolean isMarine(Pass pass) {
    return pass.state().video != null
        && pass.frame().geometry().kind() == Geometry.Kind.RANGE_AZIMUTH;
  }

  /** A marine radar that sees all round may swing, even if its frames do not say so. */
  private static void aim(Pass pass) {
    Frame frame = pass.frame();
    MeasurementState state = pass.state();
    boolean moves = frame.sweep() != null || (isMarine(pass) && frame.geometry().wraps());
    if (moves
        && state.navigation == null
        && frame.geometry().kind() != Geometry.Kind.RANGE_DOPPLER) {
      state.navigation = new Navigation();
    }
    pass.locator().aim(state.navigation == null ? null : state.navigation.follow(frame));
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

  private Fault measureVideo(Pass pass, VideoModel video, Survey survey) {
    pass.state().background = null;
    decoding.video(pass.frame(), survey.black(), cells);
    UnaryOperator<Blob> weigh = blob -> blob.weigh(cells.power, cells.lattice, 0, Float.MAX_VALUE);
    List<Blob> lit = patches.find(cells.power, cells.lattice, 0, 0, 2 + radius);
    lit.replaceAll(weigh);
    boolean dark = lit.isEmpty();
    boolean stillCount =
        still == MeasurementKeys.StillEchoes.OBJECTS
            || (still == MeasurementKeys.StillEchoes.AUTO && isMarine(pass));
    clearLand(pass, lit, stillCount ? 0 : options.memory());
    List<Blob> blobs = Segmentation.blobs(lit, cells.lattice, pass.expect(Extent.CELL), weigh);
    video.measure(cells, pass.locator().grid(), blobs, echoes);
    echoes.threshold(video.beam);
    return dark ? Fault.BLANK : blobs.isEmpty() ? Fault.ASHORE : Fault.NONE;
  }

  private void clearLand(Pass pass, List<Blob> lit, int memory) {
    Navigation navigation = pass.state().navigation;
    boolean yaws =
        navigation != null
            && pass.frame().geometry().wraps()
            && !Navigation.hasHeading(pass.frame());
    Platform platform =
        pass.state()
            .land
            .clear(cells, lit, pass.locator().projection(), yaws, memory, particleKernels);
    if (yaws && navigation != null && platform != null) {
      navigation.steer(pass.frame(), platform);
      pass.locator().aim(platform);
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
    boolean landed = still == MeasurementKeys.StillEchoes.OBJECTS;
    if (!echoes.spread() && !landed) {
      return;
    }
    if (lobed) {
      sidelobes.suppress(cells, point);
    }
    // A cell weighs no more than a seed, so that the centre does not follow the glints.
    UnaryOperator<Blob> weigh = blob -> blob.weigh(cells.power, cells.lattice, LIT / 2, SEED);
    int gap = Math.min(point.rows(), point.cols()) > 2 * Extent.CELL.rows() ? GAP : 2;
    List<Blob> lit = patches.find(cells.power, cells.lattice, LIT, SEED, gap + radius);
    lit.replaceAll(weigh);
    if (landed) {
      clearLand(pass, lit, 0);
    }
    kernels.eighthRoots(cells.power, cells.level, NoiseLaw.LEAST_POWER, 0, cells.lattice.cells());
    for (Blob blob : Segmentation.blobs(lit, cells.lattice, pass.expect(point), weigh)) {
      Extent known = blob.owner == null ? Extent.NONE : blob.owner.object().extent();
      // Two maxima are more likely two points than one body, unless the profile says otherwise.
      boolean body = maxima(blob) > (radius > 0 ? 1 : 2);
      if (body || known.rows() + known.cols() > 4 * (point.rows() + point.cols())) {
        Extent extent = body ? blob.body : known.toward(Extent.NONE, 0.5);
        echoes.addLarge(blob, Segmentation.doubt(blob, point), extent, blob.peak);
      }
    }
  }

  /** Counts the local maxima that neither noise nor sidelobes explain. */
  private int maxima(Blob blob) {
    float least = Math.max(SECOND, SECOND_SHARE * blob.peak);
    int[] count = {0};
    blob.runs.forEach(
        (from, to) -> {
          for (int m = from; m < to; m++) {
            count[0] += cells.power[m] > least && echoes.uphill(m) == m ? 1 : 0;
          }
        });
    return count[0];
  }
}
