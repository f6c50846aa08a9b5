package io.faintline.tracker.measurement;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.ValueScale;
import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.settings.MeasurementKeys;
import io.faintline.tracker.settings.Region;
import java.util.Arrays;
import java.util.List;

/** Masks, pools and filters a frame, and brings its values to the scale on which noise adds. */
final class ValueDecoder {
  /** ln(10) / 10. */
  private static final float NEPERS_PER_DECIBEL = 0.23025851f;

  /** Levels are kept within this, so that no sum or product of them overflows. */
  private static final float LEVEL_LIMIT = 1e12f;

  /** So many black cells in a row are what a display shows outside the field of view. */
  private static final int BLANKED = 8;

  private final CellKernels kernels;
  private final List<Region> mask;
  private final Pooling pooling;
  private float[] fine = {};

  ValueDecoder(SensorProfile profile, CellKernels kernels) {
    this.kernels = kernels;
    mask = MeasurementKeys.MASK.in(profile);
    pooling =
        new Pooling(MeasurementKeys.POOL_ROWS.in(profile), MeasurementKeys.POOL_COLS.in(profile));
  }

  boolean pools() {
    return pooling.isActive();
  }

  Geometry grid(Geometry geometry) {
    return pooling.grid(geometry);
  }

  /** Sets the powers from a known Rayleigh scale. Counts pass for amplitudes. */
  void powers(Frame frame, double noiseScale, Workspace cells) {
    int count = cells.lattice.cells();
    double noisePower = 2 * noiseScale * noiseScale;
    switch (frame.scale()) {
      case DECIBELS -> {
        float offset = (float) -StrictMath.log(noisePower);
        kernels.exponentials(frame.cells(), cells.power, NEPERS_PER_DECIBEL, offset, 0, count);
      }
      case POWER -> {
        double factor = Math.max(Float.MIN_NORMAL, Math.min(Float.MAX_VALUE, 1 / noisePower));
        kernels.powers(frame.cells(), cells.power, (float) factor, false, 0, count);
      }
      case AMPLITUDE, COUNTS -> {
        float factor = (float) (1 / Math.sqrt(noisePower));
        kernels.powers(frame.cells(), cells.power, factor, true, 0, count);
      }
    }
    blank(cells.power, cells.lattice);
  }

  /** Sets the powers to how far the cells of thresholded video lie above black. */
  void video(Frame frame, float black, Workspace cells) {
    float[] out = pools() ? fine(frame) : cells.power;
    float base = Math.max(black, -LEVEL_LIMIT);
    kernels.ramp(frame.cells(), out, 1, -base, 0, LEVEL_LIMIT, 0, frame.cells().length);
    Lattice recorded = Lattice.of(frame.geometry());
    blank(out, recorded);
    if (pools()) {
      pooling.pool(out, recorded, cells.power, cells.lattice, false);
    }
  }

  /**
   * Sets the levels: the natural logarithm of power, or the values themselves where the noise is
   * {@code additive}.
   */
  void levels(
      Frame frame,
      float[] in,
      Survey survey,
      boolean additive,
      MatchedFilter filter,
      Workspace cells) {
    cells.level = cells.sized(cells.level);
    int count = frame.cells().length;
    boolean decibels = frame.scale() == ValueScale.DECIBELS;
    boolean averaged = pools() || filter.isActive();
    float[] values = pools() ? fine(frame) : cells.level;
    if (decibels && averaged) {
      // As amplitudes, 240 dB either way of 0 fit the kernel's range.
      kernels.exponentials(in, values, NEPERS_PER_DECIBEL / 2, 0, 0, count);
    } else {
      float limit = additive || decibels ? LEVEL_LIMIT : Float.MAX_VALUE;
      float factor = decibels ? NEPERS_PER_DECIBEL : 1;
      kernels.ramp(in, values, factor, 0, -limit, limit, 0, count);
    }
    Lattice recorded = Lattice.of(frame.geometry());
    blank(values, recorded);
    if (survey.blackShare() * survey.seen() > 1) {
      blankRuns(frame.cells(), survey.black(), values);
    }
    boolean amplitudes = !additive && frame.scale() != ValueScale.POWER;
    if (pools()) {
      pooling.pool(values, recorded, cells.level, cells.lattice, amplitudes);
    }
    filter.apply(cells);
    if (!additive && (averaged || !decibels)) {
      kernels.logarithms(cells.level, cells.level, amplitudes, 0, cells.lattice.cells());
    }
  }

  private float[] fine(Frame frame) {
    fine = fine.length < frame.cells().length ? new float[frame.cells().length] : fine;
    return fine;
  }

  private static void blankRuns(float[] recorded, float black, float[] out) {
    int start = 0;
    for (int m = 0; m <= recorded.length; m++) {
      if (m == recorded.length || recorded[m] != black) {
        if (m - start >= BLANKED) {
          Arrays.fill(out, start, m, Float.NaN);
        }
        start = m + 1;
      }
    }
  }

  private void blank(float[] cells, Lattice lattice) {
    for (Region region : mask) {
      int left = Math.min(region.firstCol(), lattice.cols());
      int right = Math.min(region.lastCol(), lattice.cols() - 1) + 1;
      int bottom = Math.min(region.lastRow(), lattice.rows() - 1);
      for (int row = region.firstRow(); row <= bottom; row++) {
        Arrays.fill(cells, row * lattice.cols() + left, row * lattice.cols() + right, Float.NaN);
      }
    }
  }
}
