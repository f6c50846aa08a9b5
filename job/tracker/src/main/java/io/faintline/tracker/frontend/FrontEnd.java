package io.faintline.tracker.frontend;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.Notice;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.Track;
import io.faintline.tracker.ValueScale;
import io.faintline.tracker.frontend.FrontEndState.Learning;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.kernels.Kernels;
import io.faintline.tracker.settings.FrontEndKeys;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Normalises the frames of any sensors that share a profile. Holds scratch memory only. */
public final class FrontEnd {
  /** The logarithms of power between which narrow noise is stretched. */
  private static final float STRETCH_FROM = -30;

  private static final float STRETCH_TO = 4.5f;

  private final Optional<Double> noiseScale;
  private final boolean learnsTail;
  private final boolean learnsSpread;
  private final int memory;
  private final int hold;
  private final CellKernels kernels;
  private final Decoding decoding;
  private final PeakPicking picking;
  private final Canvas canvas = new Canvas();
  private final Occlusion occlusion = new Occlusion();
  private final TailCurve curve = new TailCurve();
  private final CellList residuals = new CellList();
  private final LineFloor.Sums byRow = new LineFloor.Sums();
  private final LineFloor.Sums byCol = new LineFloor.Sums();

  /** Refuses a profile that pools cells of a known noise scale, which are then not Rayleigh. */
  public FrontEnd(SensorProfile profile) {
    noiseScale = FrontEndKeys.NOISE_SCALE.in(profile);
    learnsTail = FrontEndKeys.NOISE_MODEL.in(profile) == FrontEndKeys.NoiseModel.AUTO;
    int radius = FrontEndKeys.SPREAD_RADIUS.in(profile);
    learnsSpread =
        radius > 0 || FrontEndKeys.SPREAD_MODEL.in(profile) == FrontEndKeys.SpreadModel.AUTO;
    memory = FrontEndKeys.CLUTTER_MEMORY.in(profile);
    hold = FrontEndKeys.CLUTTER_HOLD.in(profile);
    kernels = Kernels.of(profile).cells();
    decoding = new Decoding(profile, kernels);
    picking = new PeakPicking(kernels, profile);
    if (noiseScale.isPresent() && decoding.pools()) {
      throw new InvalidInputException(
          "Pooled cells have no known noise scale; set noise.scale to auto, or pool.rows and"
              + " pool.cols to 1.");
    }
  }

  /**
   * Normalises a frame and learns from it.
   *
   * @param tracks the live tracks of the frame before, which are not background
   */
  public NormalizedFrame normalize(
      FrontEndState state, Frame frame, List<Track> tracks, Consumer<Notice> notices) {
    Geometry grid = decoding.grid(frame.geometry());
    canvas.begin(Lattice.of(grid));
    if (noiseScale.isPresent()) {
      decoding.powers(frame, noiseScale.get(), canvas);
      state.check.checkNoise(canvas, noiseScale.get(), notices);
      if (learnsSpread) {
        canvas.backdrop = cell -> canvas.power[cell];
        reduceEchoes(expect(state, tracks, grid), NoiseTail.PEAK);
        occlusion.blank(canvas);
      }
    } else {
      state.check.checkSigns(frame, notices);
      decoding.levels(frame, canvas);
      normalizeLevels(expect(state, tracks, grid), frame.scale() != ValueScale.COUNTS);
    }
    return new NormalizedFrame(grid, canvas.power);
  }

  private Learning expect(FrontEndState state, List<Track> tracks, Geometry grid) {
    Learning learnt = state.learning(canvas.lattice);
    canvas.unmark();
    learnt.trails.expect(tracks, grid, canvas, hold, learnt.frames++);
    return learnt;
  }

  private void reduceEchoes(Learning learnt, float threshold) {
    if (learnsSpread) {
      picking.pick(canvas, threshold, learnt.rowLobes, learnt.colLobes);
    } else {
      picking.list(canvas, threshold);
    }
    occlusion.resolve(canvas, picking.rowLobe(), picking.colLobe());
    canvas.flatten();
  }

  private void normalizeLevels(Learning learnt, boolean physical) {
    int cells = canvas.lattice.cells();
    Background background = learnt.background;
    canvas.drawSample(learnt.frames);
    if (canvas.sample.size() == 0) {
      // A frame without noise is blank or missing, and teaches nothing.
      for (int m = 0; m < cells; m++) {
        canvas.power[m] = Float.isNaN(canvas.level[m]) ? Float.NaN : 0;
      }
      return;
    }
    if (learnt.map.size() != (memory > 0 ? cells : 0)) {
      learnt.map = new ClutterMap(memory > 0 ? cells : 0);
    }
    ClutterMap map = learnt.map;
    if (background.frames() == 0) {
      background.start(canvas, residuals);
    }
    map.weigh(canvas, background.sd(), kernels);
    background.subtract(canvas, map, kernels, residuals);
    float slope = background.slope(physical);
    toPower(map.excesses(canvas, background.sd(), kernels), slope, physical);
    canvas.backdrop = new LearntBackdrop(canvas, background, map, slope, physical);

    curve.clear();
    if (learnsTail) {
      learnt.tail.fit(curve);
    }
    reduceEchoes(learnt, curve.inverse(NoiseTail.PEAK));
    if (learnsTail) {
      learnt.tail.learn(
          canvas,
          curve,
          Backdrop.power(slope * background.sd() * map.firstMargin(background.frames() - 1)));
      curve.apply(canvas, learnt.memory.learn(canvas), kernels);
    }
    occlusion.blank(canvas);

    background.learn(canvas, map, byRow, byCol, residuals);
    learnt.trails.protect(canvas, map);
    map.learn(canvas, background.sd(), memory, kernels);
  }

  /**
   * Averaged noise is narrow, so its levels are stretched to a Rayleigh spread. An echo far above
   * it keeps its true proportions: the tail of a mean of powers falls exponentially too.
   */
  private void toPower(float[] excess, float slope, boolean physical) {
    int cells = canvas.lattice.cells();
    if (!physical || slope == 1) {
      kernels.exponentials(excess, canvas.power, slope, Background.RAYLEIGH_CENTRE, 0, cells);
      return;
    }
    System.arraycopy(excess, 0, canvas.power, 0, cells);
    float[] knots = {STRETCH_FROM / slope, STRETCH_TO / slope, Float.MAX_VALUE};
    kernels.bend(canvas.power, knots, new float[] {slope, 1}, 2, 0, cells);
    float offset = STRETCH_FROM + Background.RAYLEIGH_CENTRE;
    kernels.exponentials(canvas.power, canvas.power, 1, offset, 0, cells);
  }
}
