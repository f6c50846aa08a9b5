package io.faintline.tracker.frontend;

import io.faintline.tracker.kernels.CellKernels;
import java.util.Arrays;

/**
 * Reduces each echo to one cell, which is what the filter expects of an object. From the strongest
 * cell down, a peak claims the slopes around it and raises the noise wherever its sidelobes may
 * fall. What is left of those cells looks like noise, so no track can live on them.
 */
final class PeakPicking {
  /** A peak of this many thresholds is no noise, and shows the sensor's spread. */
  private static final float STRONG = 2.5f;

  /** How far the sidelobes of one frame may exceed their envelope. */
  private static final float MARGIN = Tune.f("margin", 4);

  /** A slope may rise by this factor from its lowest saddle before it is another peak's. */
  private static final float CLIMB = Tune.f("climb", 4);

  /** Less than this share of the noise's power is not worth a visit. */
  private static final float FAINTEST_SHADOW = 0.5f;

  /** The work per frame is bounded: the peaks that teach, and the shaded cells per cell. */
  private static final int TEACHERS = 8;

  private static final int SHADE_BUDGET = 16;
  private static final int CONTROL_PAIRS = 256;

  private final CellKernels kernels;
  private final int radius;
  private final Envelope down = new Envelope(true);
  private final Envelope across = new Envelope(false);
  private final CellList slope = new CellList();
  private long[] candidates = new long[0];
  private long budget;

  PeakPicking(CellKernels kernels, int radius) {
    this.kernels = kernels;
    this.radius = radius;
  }

  /** Takes every cell above the threshold for a peak, as suits a sensor without any spread. */
  void list(Canvas canvas, float threshold) {
    int cells = canvas.lattice.cells();
    int m = kernels.nextAbove(canvas.power, threshold, 0, cells);
    while (m < cells) {
      canvas.peaks.add(m, canvas.power[m]);
      canvas.mark(m, Canvas.PEAK);
      m = kernels.nextAbove(canvas.power, threshold, m + 1, cells);
    }
  }

  /** Finds the peaks above a threshold, learns the spread from them and suppresses that spread. */
  void pick(Canvas canvas, float threshold, Lobes rowLobes, Lobes colLobes) {
    int count = rank(canvas, threshold);
    down.adopt(rowLobes);
    across.adopt(colLobes);
    budget = (long) SHADE_BUDGET * canvas.lattice.cells();
    float noise = Float.NaN;
    for (int i = count - 1; i >= 0; i--) {
      int m = (int) candidates[i];
      float power = canvas.power[m];
      float shadow = canvas.shadow[m];
      if (canvas.has(m, Canvas.SHOULDER | Canvas.PEAK)
          || power <= threshold * (1 + shadow + Math.max(0, shadow - 1))) {
        continue;
      }
      boolean strong = power > STRONG * threshold;
      float[] rowCut = down.cut(canvas, m, strong ? Lobes.REACH : 1);
      float[] colCut = across.cut(canvas, m, strong ? Lobes.REACH : 1);
      if (strong && canvas.peaks.size() < TEACHERS) {
        noise = Float.isNaN(noise) ? pairedNoise(canvas, threshold) : noise;
        rowLobes.learn(power, rowCut, noise);
        colLobes.learn(power, colCut, noise);
        down.adopt(rowLobes);
        across.adopt(colLobes);
      }
      down.fit(power, threshold);
      across.fit(power, threshold);
      int flags = (strong ? Canvas.SHADED : 0) | (canvas.has(m, Canvas.HELD) ? Canvas.HELD : 0);
      canvas.mark(m, Canvas.PEAK);
      canvas.peaks.add(claimSlopes(canvas, m, threshold / 2, flags), power);
      castShadow(canvas, m, flags);
    }
    suppress(canvas);
  }

  /** Sorts the cells above the threshold by rising power; positive floats sort as their bits. */
  private int rank(Canvas canvas, float threshold) {
    int cells = canvas.lattice.cells();
    int count = 0;
    int m = kernels.nextAbove(canvas.power, threshold, 0, cells);
    while (m < cells) {
      if (count == candidates.length) {
        candidates = Arrays.copyOf(candidates, 2 * count + 64);
      }
      candidates[count++] = ((long) Float.floatToRawIntBits(canvas.power[m]) << 32) | m;
      m = kernels.nextAbove(canvas.power, threshold, m + 1, cells);
    }
    Arrays.sort(candidates, 0, count);
    return count;
  }

  /** The mean of the weaker of two unrelated cells; 1/2 in Rayleigh noise. */
  private static float pairedNoise(Canvas canvas, float threshold) {
    int cells = canvas.lattice.cells();
    int offset = cells / 2 + canvas.lattice.cols() / 3;
    float sum = 0.5f;
    int count = 1;
    for (int m = 0; m < cells; m += (cells / CONTROL_PAIRS) | 1) {
      float weaker = Math.min(canvas.power[m], canvas.power[(m + offset) % cells]);
      if (weaker > 1e-9f) {
        sum += Math.min(weaker, threshold);
        count++;
      }
    }
    return sum / count;
  }

  /** Claims the cells that lie downhill of a peak, and returns the cell of their centroid. */
  private int claimSlopes(Canvas canvas, int peak, float foot, int flags) {
    Lattice lattice = canvas.lattice;
    int rowReach = down.isWide() ? 1 : 0;
    int colReach = across.isWide() ? 1 : 0;
    int peakRow = peak / lattice.cols();
    int peakCol = peak % lattice.cols();
    double mass = 0;
    double rowMoment = 0;
    double colMoment = 0;
    slope.clear();
    slope.add(peak, canvas.power[peak]);
    for (int i = 0; i < slope.size(); i++) {
      int row = slope.cell(i) / lattice.cols();
      int col = slope.cell(i) % lattice.cols();
      double weight = canvas.power[slope.cell(i)] - foot;
      mass += weight;
      rowMoment += weight * lattice.rowStep(row - peakRow);
      colMoment += weight * lattice.colStep(col - peakCol);
      int rows = i == 0 ? Math.max(radius, rowReach) : rowReach;
      int cols = i == 0 ? Math.max(radius, colReach) : colReach;
      for (int r = row - rows; r <= row + rows; r++) {
        for (int c = col - cols; c <= col + cols; c++) {
          int m = lattice.index(r, c);
          if (m != Lattice.OUTSIDE
              && canvas.power[m] > foot
              && canvas.power[m] < CLIMB * slope.value(i)
              && !canvas.has(m, Canvas.PEAK | Canvas.SHOULDER)) {
            canvas.mark(m, Canvas.SHOULDER | flags);
            canvas.shade(m, MARGIN * canvas.power[m]);
            slope.add(m, Math.min(slope.value(i), canvas.power[m]));
          }
        }
      }
    }
    int centre =
        lattice.index(
            peakRow + (int) Math.rint(rowMoment / mass), peakCol + (int) Math.rint(colMoment / mass));
    if (centre == Lattice.OUTSIDE || !canvas.has(centre, Canvas.SHOULDER) || canvas.has(centre, Canvas.PEAK)) {
      return peak;
    }
    canvas.unmark(peak, Canvas.PEAK);
    canvas.mark(peak, Canvas.SHOULDER | flags);
    canvas.shade(peak, MARGIN * canvas.power[peak]);
    canvas.mark(centre, Canvas.PEAK);
    return centre;
  }

  private void castShadow(Canvas canvas, int peak, int flags) {
    Lattice lattice = canvas.lattice;
    int row = peak / lattice.cols();
    int col = peak % lattice.cols();
    float power = MARGIN * canvas.power[peak];
    int rowLimit = budget > 0 ? lattice.rows() / 2 : Math.min(1, lattice.rows() / 2);
    int colLimit = budget > 0 ? lattice.cols() / 2 : Math.min(1, lattice.cols() / 2);
    for (int dr = 0; dr <= rowLimit && power * down.share(dr) > FAINTEST_SHADOW; dr++) {
      for (int dc = dr == 0 ? 1 : 0; dc <= colLimit; dc++) {
        float shadow = power * down.share(dr) * across.share(dc);
        if (shadow <= FAINTEST_SHADOW) {
          break;
        }
        for (int r = row - dr; r <= row + dr; r += Math.max(1, 2 * dr)) {
          for (int c = col - dc; c <= col + dc; c += Math.max(1, 2 * dc)) {
            int m = lattice.circularIndex(r, c);
            canvas.shade(m, shadow);
            canvas.mark(m, flags);
            budget--;
          }
        }
      }
    }
  }

  private static void suppress(Canvas canvas) {
    for (int i = 0; i < canvas.shadowed.size(); i++) {
      int m = canvas.shadowed.cell(i);
      canvas.power[m] /= 1 + canvas.shadow[m];
    }
    for (int i = 0; i < canvas.peaks.size(); i++) {
      canvas.power[canvas.peaks.cell(i)] = canvas.peaks.value(i);
    }
  }
}
