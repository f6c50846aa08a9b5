package io.faintline.tracker.measurement;

import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.settings.MeasurementKeys;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Raises the noise where a strong echo's sidelobes fall, and keeps those cells from being learnt.
 * Those of an aperture or an FFT are at most 1 / (pi d)^2 of the peak at d resolution cells, and
 * show on both sides of it alike. So each peak tells by its own flanks what share of that bound it
 * has.
 */
final class Sidelobes {
  /** A weaker peak's sidelobes are lost in the noise. */
  private static final float STRONG = 60;

  /** A patch of clutter has bright flanks too, but seldom this power. */
  private static final float AMONG_PATCHES = 600;

  /** The power that noise seldom has on both flanks at once. */
  private static final float NOISE = 3;

  /** Flanks this far above the bound are a large object's body, or a spoke. */
  private static final double BODY = 8;

  /** A resolution cell is this many deviations of the point spread, and at least one cell. */
  private static final double RESOLUTION = 2.1;

  /** Where the floor lies in the logarithm of Rayleigh noise's power. */
  private static final float HUBER_CENTRE = -0.5f;

  /** Sidelobes below this power are left alone. */
  private static final double FAINT = 0.25;

  private static final int FIRST_LOBE = 2;
  private static final int LAST_LOBE = 8;
  private static final int MOST_PEAKS = 256;

  private final double margin;
  private final CellKernels kernels;
  private long[] peaks = new long[MOST_PEAKS];

  /** Per cell the power of sidelobes, margin included, and the cells where that is not 0. */
  private float[] lobes = {};

  private final CellRuns lit = new CellRuns();

  Sidelobes(SensorProfile profile, CellKernels kernels) {
    this.kernels = kernels;
    margin = StrictMath.pow(10, MeasurementKeys.SPREAD_MARGIN.in(profile) / 10);
  }

  /** Works on an excess that is a logarithm of power, before a law bends its proportions. */
  void suppressInLogarithms(Workspace cells, Extent point, boolean patchy) {
    float strong = patchy ? AMONG_PATCHES : STRONG;
    int count = cells.lattice.cells();
    forget();
    if (kernels.nextAbove(cells.excess, (float) StrictMath.log(strong), 0, count) == count) {
      return;
    }
    kernels.exponentials(cells.excess, cells.power, 1, HUBER_CENTRE, 0, count);
    find(cells, point, strong);
    lit.forEach((m, next) -> cells.excess[m] -= (float) StrictMath.log1p(lobes[m]));
  }

  /** Works on the powers. */
  void suppress(Workspace cells, Extent point) {
    forget();
    find(cells, point, STRONG);
    lit.forEach((m, next) -> cells.power[m] /= 1 + lobes[m]);
  }

  /** Marks as missing the cells on which sidelobes were last found. */
  void hide(float[] level) {
    lit.fill(level, Float.NaN);
  }

  /** Returns the noise's power in a cell over that of noise and sidelobes. */
  float visibility(int cell) {
    return lit.cells > 0 && lobes[cell] > 0 ? 1 / (1 + lobes[cell]) : 1;
  }

  void forget() {
    lit.drain((m, next) -> lobes[m] = 0);
  }

  private void find(Workspace cells, Extent point, float strong) {
    float[] power = cells.power;
    int end = cells.lattice.cells();
    int count = 0;
    for (int m = kernels.nextAbove(power, strong, 0, end);
        m < end;
        m = kernels.nextAbove(power, strong, m + 1, end)) {
      if (isPeak(power, cells.lattice, m)) {
        peaks = count < peaks.length ? peaks : Arrays.copyOf(peaks, 2 * count);
        peaks[count++] = (long) Float.floatToIntBits(power[m]) << Integer.SIZE | m;
      }
    }
    Arrays.sort(peaks, 0, count);
    double rowWidth = Math.max(1, RESOLUTION * Math.sqrt(point.rows()));
    double colWidth = Math.max(1, RESOLUTION * Math.sqrt(point.cols()));
    for (int k = count - 1, done = 0; k >= 0 && done < MOST_PEAKS; k--) {
      int m = (int) peaks[k];
      if (power[m] > strong + (lit.cells > 0 ? lobes[m] : 0)) {
        done++;
        int width = cells.lattice.cols();
        Flank down =
            new Flank(m / width, cells.lattice.rows(), width, rowWidth, cells.lattice.rowsWrap());
        Flank along = new Flank(m % width, width, 1, colWidth, cells.lattice.colsWrap());
        double rows = down.level(power, m);
        double cols = along.level(power, m);
        // Among a stronger peak's sidelobes, bright flanks are no sign of a body.
        if (lit.cells > 0 && lobes[m] > strong) {
          rows = Math.min(rows, BODY / 2);
          cols = Math.min(cols, BODY / 2);
        }
        if (rows < BODY && cols < BODY) {
          add(
              cells,
              power[m],
              down,
              down.shares(rows, power[m]),
              along,
              along.shares(cols, power[m]));
        }
      }
    }
  }

  private static boolean isPeak(float[] power, Lattice lattice, int m) {
    int row = m / lattice.cols();
    int col = m - row * lattice.cols();
    return IntStream.of(
            lattice.index(row - 1, col),
            lattice.index(row + 1, col),
            lattice.index(row, col - 1),
            lattice.index(row, col + 1))
        .noneMatch(other -> power[other] > power[m]);
  }

  private void add(
      Workspace cells, float peak, Flank down, double[] rows, Flank along, double[] cols) {
    for (int r = 1 - rows.length; r < rows.length; r++) {
      double inRow = margin * peak * rows[Math.abs(r)];
      for (int c = 0; c < cols.length && inRow * cols[c] > FAINT; c++) {
        for (int side = c > 0 ? -1 : 1; side <= 1; side += 2) {
          if (!down.isMainLobe(r) || !along.isMainLobe(side * c)) {
            // Cells that climb to the peak are in its echo, and there dark would rule out any
            // other.
            boolean skirt = Math.max(Math.abs(r), c) <= FIRST_LOBE && inRow * cols[c] > STRONG;
            add(
                cells,
                down.offset(r) + along.offset(side * c),
                skirt ? Double.NaN : inRow * cols[c]);
          }
        }
      }
    }
  }

  private void add(Workspace cells, int m, double power) {
    lobes = cells.sized(lobes);
    if (lobes[m] == 0) {
      lit.add(m, m + 1);
      cells.cover(m, m + 1);
    }
    lobes[m] += (float) power;
  }

  /**
   * One axis about a peak. Its sidelobes close on themselves, as a Fourier transform's do, even if
   * the axis is not {@code closed} for objects.
   */
  private record Flank(int at, int count, int stride, double width, boolean closed) {
    boolean isMainLobe(int distance) {
      return Math.abs(distance) < 2 && (closed || (at + distance >= 0 && at + distance < count));
    }

    int offset(int distance) {
      return Math.floorMod(at + distance, count) * stride;
    }

    /** Returns the greatest share of the bound that both flanks of a peak reach. */
    double level(float[] power, int peak) {
      int first = (int) Math.round(FIRST_LOBE * width);
      int line = peak - offset(0);
      double level = 0;
      for (int d = first; d <= LAST_LOBE * width && 2 * d < count; d++) {
        float both =
            Math.min(
                power[line + offset(at >= d ? -d : d)],
                power[line + offset(at + d < count ? d : -d)]);
        double share = (both - NOISE) / (power[peak] * bound(d));
        // Flanks far below the peak are sidelobes, even if those of two objects add up.
        share = both < power[peak] / STRONG ? Math.min(share, BODY / 2) : share;
        level = both > NOISE ? Math.max(level, share) : level;
      }
      return level;
    }

    /** Returns the peak's share at each distance, as far as it matters: 1 beside it. */
    double[] shares(double share, float peak) {
      int reach = (int) (width * (1 + 2 * Math.sqrt(share * peak)));
      double[] shares = new double[Math.min(count / 2 + 1, Math.max(2, reach))];
      Arrays.setAll(shares, d -> d < 2 ? 1 : Math.min(0.5, share * bound(d)));
      return shares;
    }

    private double bound(int distance) {
      double turn = Math.PI * Math.max(0.5, distance / width - 0.5);
      return 1 / (turn * turn);
    }
  }
}
