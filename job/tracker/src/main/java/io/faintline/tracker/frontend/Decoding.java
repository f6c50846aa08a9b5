package io.faintline.tracker.frontend;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.ValueScale;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.settings.FrontEndKeys;
import io.faintline.tracker.settings.Region;
import java.util.Arrays;
import java.util.List;

/** Masks and pools a frame, and brings its values to a common scale. */
final class Decoding {
  /** ln(10) / 10. */
  static final float NEPERS_PER_DECIBEL = 0.23025851f;

  /** Levels are kept within this, so that no sum or product of them overflows. */
  private static final float LEVEL_LIMIT = 1e12f;

  private final CellKernels kernels;
  private final List<Region> mask;
  private final Pooling pooling;
  private float[] fine = new float[0];

  Decoding(SensorProfile profile, CellKernels kernels) {
    this.kernels = kernels;
    mask = FrontEndKeys.MASK.in(profile);
    pooling = new Pooling(FrontEndKeys.POOL_ROWS.in(profile), FrontEndKeys.POOL_COLS.in(profile));
  }

  boolean pools() {
    return pooling.isActive();
  }

  Geometry grid(Geometry geometry) {
    return pooling.grid(geometry);
  }

  /** Sets the canvas's power from a known Rayleigh scale. Counts pass for amplitudes. */
  void powers(Frame frame, double noiseScale, Canvas canvas) {
    int cells = canvas.lattice.cells();
    double noisePower = 2 * noiseScale * noiseScale;
    switch (frame.scale()) {
      case DECIBELS -> {
        float offset = (float) -StrictMath.log(noisePower);
        kernels.exponentials(frame.cells(), canvas.power, NEPERS_PER_DECIBEL, offset, 0, cells);
      }
      case POWER -> {
        double factor = Math.max(Float.MIN_NORMAL, Math.min(Float.MAX_VALUE, 1 / noisePower));
        kernels.powers(frame.cells(), canvas.power, (float) factor, false, 0, cells);
      }
      case AMPLITUDE, COUNTS -> {
        float factor = (float) (1 / Math.sqrt(noisePower));
        kernels.powers(frame.cells(), canvas.power, factor, true, 0, cells);
      }
    }
    blank(canvas.power, canvas.lattice);
  }

  /** Sets the canvas's levels. */
  void levels(Frame frame, Canvas canvas) {
    canvas.level = canvas.sized(canvas.level);
    if (!pools()) {
      levels(frame.cells(), frame.scale(), canvas.level, canvas.lattice.cells());
      blank(canvas.level, canvas.lattice);
      return;
    }
    Lattice recorded = Lattice.of(frame.geometry());
    float[] values = frame.cells();
    ValueScale scale = frame.scale();
    if (scale == ValueScale.DECIBELS || !mask.isEmpty()) {
      fine = fine.length < values.length ? new float[values.length] : fine;
      System.arraycopy(values, 0, fine, 0, values.length);
      blank(fine, recorded);
      values = fine;
    }
    if (scale == ValueScale.DECIBELS) {
      // As amplitudes, 240 dB either way of 0 fit the kernel's range.
      kernels.exponentials(values, values, NEPERS_PER_DECIBEL / 2, 0, 0, recorded.cells());
      scale = ValueScale.AMPLITUDE;
    }
    pooling.pool(values, recorded, canvas.power, canvas.lattice, scale == ValueScale.AMPLITUDE);
    levels(canvas.power, scale, canvas.level, canvas.lattice.cells());
  }

  private void levels(float[] values, ValueScale scale, float[] out, int cells) {
    if (scale == ValueScale.AMPLITUDE || scale == ValueScale.POWER) {
      kernels.logarithms(values, out, scale == ValueScale.AMPLITUDE, 0, cells);
      return;
    }
    boolean counts = scale == ValueScale.COUNTS;
    float factor = counts ? 1 : NEPERS_PER_DECIBEL;
    for (int m = 0; m < cells; m++) {
      float level = values[m] * factor;
      if (level > LEVEL_LIMIT) {
        level = LEVEL_LIMIT;
      } else if (level < -LEVEL_LIMIT || (counts && black(values, m, cells))) {
        level = Float.NEGATIVE_INFINITY;
      }
      out[m] = level;
    }
  }

  /** A run of zero counts is what a display shows outside the field of view. */
  private static boolean black(float[] values, int m, int cells) {
    return values[m] == 0
        && values[Math.max(0, m - 1)] == 0
        && values[Math.min(cells - 1, m + 1)] == 0;
  }

  private void blank(float[] cells, Lattice lattice) {
    for (Region region : mask) {
      int left = Math.min(region.firstCol(), lattice.cols());
      int right = Math.min(region.lastCol(), lattice.cols() - 1) + 1;
      for (int row = region.firstRow();
          row <= Math.min(region.lastRow(), lattice.rows() - 1);
          row++) {
        Arrays.fill(cells, row * lattice.cols() + left, row * lattice.cols() + right, Float.NaN);
      }
    }
  }
}
