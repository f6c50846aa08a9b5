package io.faintline.tracker.frontend;

import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.settings.FrontEndKeys;
import java.util.Arrays;

/**
 * Reduces each echo to one cell, which is what the filter expects of an object. From the strongest
 * cell down, a peak claims the slopes around it and raises the noise wherever its sidelobes may
 * fall. What is left of those cells looks like noise, so no track can live on them.
 */
final class PeakPicking {
  /** A peak of this many thresholds is no noise, and shows the sensor's spread. */
  private static final float STRONG = 2.5f;

  /** A slope may rise by this factor from its lowest saddle before it is another peak's. */
  private static final float CLIMB = 4;

  /** A track awaits its peak within this many cells. */
  private static final double AWAITED = 1.6;

  /** An echo rarely fades below this share of its mean power. */
  private static final float FADE = 0.03f;

  /** A cell that exceeds its shadow by this factor holds an echo of its own. */
  private static final float SURPLUS = 1.5f;

  /** Off the axes the sidelobes of both may be high at once. */
  private static final float OFF_AXIS = 3;

  /** Less than this share of the noise's power is not worth a visit. */
  private static final float FAINTEST_SHADOW = 0.5f;

  /** The work per frame is bounded: the peaks that teach, and the shaded cells per cell. */
  private static final int TEACHERS = 8;

  private static final int SHADE_BUDGET = 16;
  private static final int CONTROL_PAIRS = 256;

  private final CellKernels kernels;
  private final int radius;

  /** How far the sidelobes of one frame may exceed their envelope. */
  private final float margin;

  private final Envelope down;
  private final Envelope across;
  private final CellList slope = new CellList();
  private long[] candidates = new long[0];
  private long budget;

  PeakPicking(CellKernels kernels, SensorProfile profile) {
    this.kernels = kernels;
    radius = FrontEndKeys.SPREAD_RADIUS.in(profile);
    margin = (float) StrictMath.pow(10, FrontEndKeys.SPREAD_MARGIN.in(profile) / 10);
    // An echo that is worth pooling straddles the blocks as it moves.
    down = new Envelope(true, radius > 0 || FrontEndKeys.POOL_ROWS.in(profile) > 1);
    across = new Envelope(false, radius > 0 || FrontEndKeys.POOL_COLS.in(profile) > 1);
  }

  /** Takes every cell above the threshold for a peak, as suits a sensor without any spread. */
  void list(Canvas canvas, float threshold) {
    int cells = canvas.lattice.cells();
    int m = kernels.nextAbove(canvas.power, threshold, 0, cells);
    while (m < cells) {
      addPeak(canvas, m, canvas.power[m]);
      m = kernels.nextAbove(canvas.power, threshold, m + 1, cells);
    }
  }

  private static void addPeak(Canvas canvas, int cell, float power) {
    Trail owner = canvas.owner(cell);
    if (owner != null
        && owner.peak < 0
        && (power > FADE * owner.gain || canvas.shadow[cell] == 0)) {
      owner.peak = canvas.peaks.size();
    }
    canvas.addPeak(cell, power);
  }

  /** Returns whether an established track that has no peak yet is expected about a cell. */
  private static boolean isAwaited(Canvas canvas, int cell) {
    Trail owner = canvas.owner(cell);
    return owner != null
        && owner.peak < 0
        && owner.isEstablished()
        && canvas.power[cell] > FADE * owner.gain
        && owner.distance(cell, canvas.lattice) < AWAITED * AWAITED;
  }

  /** Finds the peaks above a threshold, learns the spread from them and marks what they light. */
  void pick(Canvas canvas, float threshold, Lobes rowLobes, Lobes colLobes) {
    int count = rank(canvas, threshold);
    down.adopt(rowLobes);
    across.adopt(colLobes);
    budget = (long) SHADE_BUDGET * canvas.lattice.cells();
    float noise = Float.NaN;
    int teachers = 0;
    for (int i = count - 1; i >= 0; i--) {
      int m = (int) candidates[i];
      float power = canvas.power[m];
      float shadow = canvas.shadow[m];
      if (canvas.has(m, Canvas.SHOULDER | Canvas.PEAK) || power <= threshold + SURPLUS * shadow) {
        continue;
      }
      boolean strong = power > STRONG * threshold;
      boolean clear = power > threshold * (1 + shadow + Math.max(0, shadow - 1));
      // An echo that barely stands out of a shadow keeps only its excess, unless a track awaits it.
      float kept = clear || isAwaited(canvas, m) ? power : power / (1 + shadow);
      boolean teaches = strong && clear;
      down.cut(canvas, m, teaches ? Lobes.REACH : 0);
      across.cut(canvas, m, teaches ? Lobes.REACH : 0);
      if (teaches && teachers++ < TEACHERS) {
        noise = Float.isNaN(noise) ? pairedNoise(canvas, threshold) : noise;
        down.teach(rowLobes, noise);
        across.teach(colLobes, noise);
      }
      down.fit(threshold);
      across.fit(threshold);
      int flags = (strong ? Canvas.SHADED : 0) | (canvas.has(m, Canvas.HELD) ? Canvas.HELD : 0);
      addPeak(canvas, m, kept);
      claimSlopes(canvas, m, threshold / 2, flags);
      int centre = centroid(canvas, m, threshold / 2);
      if (centre != m) {
        canvas.mark(m, flags);
        canvas.movePeak(canvas.peaks.size() - 1, centre);
      }
      castShadow(canvas, centre, m, flags);
    }
  }

  /** Returns the half-width of the main lobe in rows; 0 if an echo lights one row. */
  int rowLobe() {
    return Math.max(radius, down.halfWidth());
  }

  /** Returns the same in columns. */
  int colLobe() {
    return Math.max(radius, across.halfWidth());
  }

  /** Sorts the cells above the threshold by rising strength; positive floats sort as their bits. */
  private int rank(Canvas canvas, float threshold) {
    int cells = canvas.lattice.cells();
    int count = 0;
    int m = kernels.nextAbove(canvas.power, threshold, 0, cells);
    while (m < cells) {
      if (count == candidates.length) {
        candidates = Arrays.copyOf(candidates, 2 * count + 64);
      }
      candidates[count++] = ((long) Float.floatToRawIntBits(canvas.strength(m)) << 32) | m;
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

  /** Claims the main lobe of a peak and all that lies downhill of it, into {@code slope}. */
  private void claimSlopes(Canvas canvas, int peak, float foot, int flags) {
    Lattice lattice = canvas.lattice;
    slope.clear();
    slope.add(peak, canvas.strength(peak));
    for (int i = 0; i < slope.size(); i++) {
      int row = slope.cell(i) / lattice.cols();
      int col = slope.cell(i) % lattice.cols();
      int rows = Math.min(rowLobe(), i == 0 ? Lobes.REACH : 1);
      int cols = Math.min(colLobe(), i == 0 ? Lobes.REACH : 1);
      for (int r = row - rows; r <= row + rows; r++) {
        for (int c = col - cols; c <= col + cols; c++) {
          int m = lattice.index(r, c);
          if (m != Lattice.OUTSIDE
              && canvas.power[m] > foot
              && !canvas.has(m, Canvas.PEAK | Canvas.SHOULDER)
              && canvas.strength(m) <= (isAwaited(canvas, m) ? 1 : CLIMB) * slope.value(i)) {
            canvas.shoulder(m);
            canvas.mark(m, flags);
            slope.add(m, Math.min(slope.value(i), canvas.strength(m)));
          }
        }
      }
    }
  }

  /** Returns the cell of the main lobe's centroid, which speckle moves less than its peak. */
  private int centroid(Canvas canvas, int peak, float foot) {
    Lattice lattice = canvas.lattice;
    int peakRow = peak / lattice.cols();
    int peakCol = peak % lattice.cols();
    double mass = 0;
    double rowMoment = 0;
    double colMoment = 0;
    for (int i = 0; i < slope.size(); i++) {
      int m = slope.cell(i);
      int row = m / lattice.cols();
      double rows = lattice.rowStep(row - peakRow);
      double cols = lattice.colStep(m % lattice.cols() - peakCol);
      boolean inLobe = Math.abs(rows) <= rowLobe() + 1 && Math.abs(cols) <= colLobe() + 1;
      if (i == 0 || (inLobe && !isAwaited(canvas, m))) {
        double amplitude = Math.sqrt(canvas.strength(m) * (1 - foot / canvas.power[m]));
        mass += amplitude;
        rowMoment += amplitude * rows;
        colMoment += amplitude * cols;
      }
    }
    int centre =
        lattice.index(
            peakRow + (int) Math.rint(rowMoment / mass),
            peakCol + (int) Math.rint(colMoment / mass));
    boolean free =
        centre != Lattice.OUTSIDE
            && canvas.has(centre, Canvas.SHOULDER)
            && !canvas.has(centre, Canvas.PEAK);
    return free ? centre : peak;
  }

  private void castShadow(Canvas canvas, int peak, int summit, int flags) {
    Lattice lattice = canvas.lattice;
    int row = peak / lattice.cols();
    int col = peak % lattice.cols();
    // A peak may fade, or cancel with another, while its sidelobes do not.
    Trail owner = canvas.owner(peak);
    float usual =
        owner != null && owner.isEstablished() && owner.peak == canvas.peaks.size() - 1
            ? (float) owner.gain
            : 0;
    float power = margin * Math.max(canvas.power[summit], usual);
    float background = canvas.backdrop.background(summit);
    float faintest = FAINTEST_SHADOW / Math.max(1, background);
    int rowLimit = budget > 0 ? lattice.rows() / 2 : Math.min(1, lattice.rows() / 2);
    int colLimit = budget > 0 ? lattice.cols() / 2 : Math.min(1, lattice.cols() / 2);
    for (int dr = 0; dr <= rowLimit && power * down.share(dr) > faintest; dr++) {
      for (int dc = dr == 0 ? 1 : 0; dc <= colLimit; dc++) {
        float shadow =
            power * down.share(dr) * across.share(dc) * (dr > 1 && dc > 1 ? OFF_AXIS : 1);
        if (shadow <= faintest) {
          break;
        }
        for (int r = row - dr; r <= row + dr; r += Math.max(1, 2 * dr)) {
          for (int c = col - dc; c <= col + dc; c += Math.max(1, 2 * dc)) {
            int m = lattice.circularIndex(r, c);
            float added = shadow * Math.max(1, background / canvas.backdrop.background(m));
            if (added > FAINTEST_SHADOW) {
              canvas.shade(m, added);
              canvas.mark(m, flags);
            }
            budget--;
          }
        }
      }
    }
  }
}
