package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.function.IntToDoubleFunction;

/**
 * The point spread and the grain of the noise along each axis, as the variances of bells. The first
 * is learnt from how bright a peak's neighbours are, the second from how alike neighbours are.
 */
final class EchoShape {
  /** A peak teaches above this power, or above half of it under a known object. */
  private static final float BRIGHT = 14;

  /** Objects above this power gain nothing from a filter, which would only blur them together. */
  private static final float STRONG = 100;

  /** The deviation of the widest filter that is learnt. */
  private static final double WIDEST = 2;

  private static final int PEAKS_A_FRAME = 64;
  private static final double PEAKS_REMEMBERED = 200;
  private static final double CELLS_REMEMBERED = 50_000;

  /** As if so many peaks had been seen with the neighbours' share that an unwindowed FFT gives. */
  private static final double PRIOR_PEAKS = 2;

  private static final double PRIOR_SHARE = 0.11;

  /** A peak that is no known object's may be a spike of noise, and counts for less. */
  private static final double STRAY = 0.25;

  /** Neighbours with a smaller share of the peak, or a smaller correlation, are independent. */
  private static final double APART = 0.035;

  private static final int ROWS = 0;
  private static final int COLS = 1;
  private static final int COUNT = 2;

  /**
   * Per axis the sum of the neighbours' shares, the number of peaks, and that of strong objects'
   * peaks.
   */
  private double[] shares = new double[4];

  /** Per axis the sum of the neighbours' products, the sum of squares, and the number of cells. */
  private double[] products = new double[4];

  /** Learns from a frame; {@code echo} gives a cell's power above the noise in any unit. */
  void learn(Workspace cells, float sd, IntToDoubleFunction echo, CellKernels kernels) {
    Lattice lattice = cells.lattice;
    int end = lattice.cells();
    int peaks = 0;
    for (int m = kernels.nextAbove(cells.power, BRIGHT / 2, 0, end);
        m < end && peaks < PEAKS_A_FRAME;
        m = kernels.nextAbove(cells.power, BRIGHT / 2, m + 1, end)) {
      if (cells.power[m] > BRIGHT || cells.covered[m]) {
        peaks += learnPeak(cells, m / lattice.cols(), m % lattice.cols(), echo) ? 1 : 0;
      }
    }
    forget(shares, PEAKS_REMEMBERED / shares[COUNT]);

    float bound = NoiseFloor.CLIP * sd;
    for (int k = 0; k < cells.sampled; k++) {
      int m = cells.sample[k];
      int row = m / lattice.cols();
      int col = m - row * lattice.cols();
      float own = Workspace.clip(cells.excess[m], bound) / sd;
      float below =
          Workspace.clip(cells.excess[lattice.index(row + (row > 0 ? -1 : 1), col)], bound) / sd;
      float beside =
          Workspace.clip(cells.excess[lattice.index(row, col + (col > 0 ? -1 : 1))], bound) / sd;
      // Clutter and objects not yet known would pass for a grain of the noise.
      if (Math.max(own, Math.max(below, beside)) < NoiseFloor.CLIP) {
        products[ROWS] += lattice.rows() > 1 ? own * below : 0;
        products[COLS] += lattice.cols() > 1 ? own * beside : 0;
        products[COUNT] += own * own;
        products[COUNT + 1]++;
      }
    }
    forget(products, CELLS_REMEMBERED / products[COUNT + 1]);
  }

  /** The geometric mean of a bell's two neighbours is the same share of it wherever it peaks. */
  private boolean learnPeak(Workspace cells, int row, int col, IntToDoubleFunction echo) {
    Lattice lattice = cells.lattice;
    int m = row * lattice.cols() + col;
    int[] around = {
      lattice.index(row - 1, col), lattice.index(row + 1, col),
      lattice.index(row, col - 1), lattice.index(row, col + 1)
    };
    for (int k = 0; k < around.length; k++) {
      boolean edge = around[k] == m && (k < 2 ? lattice.rows() : lattice.cols()) > 1;
      if (edge || !(cells.power[around[k]] <= cells.power[m])) {
        return false;
      }
    }
    double weight = cells.covered[m] ? 1 : STRAY;
    for (int axis = ROWS; axis <= COLS; axis++) {
      double before = Math.max(0, echo.applyAsDouble(around[2 * axis]));
      double after = Math.max(0, echo.applyAsDouble(around[2 * axis + 1]));
      double share = Math.sqrt(before * after) / echo.applyAsDouble(m);
      shares[axis] += share > 0 && around[2 * axis] != m ? weight * Math.min(1, share) : 0;
    }
    shares[COUNT] += weight;
    shares[COUNT + 1] += cells.covered[m] && cells.power[m] > STRONG ? 1 : 0;
    return true;
  }

  private static void forget(double[] sums, double share) {
    double keep = Math.min(1, share);
    for (int k = 0; k < sums.length; k++) {
      sums[k] *= keep;
    }
  }

  /** Returns whether an echo reaches the cells beside it. */
  boolean spreads() {
    return Math.max(
            Math.max(share(ROWS), share(COLS)), Math.max(correlation(ROWS), correlation(COLS)))
        > APART;
  }

  /** Returns the spread of a point's power. Until a peak has been seen, it is the noise's. */
  Extent point(Lattice lattice) {
    return new Extent(
        lattice.rows() > 1 ? spread(ROWS) : variance(0),
        lattice.cols() > 1 ? spread(COLS) : variance(0),
        0);
  }

  /** Returns the spread of the noise's correlation. */
  Extent grain() {
    return new Extent(variance(correlation(ROWS)), variance(correlation(COLS)), 0);
  }

  /** Returns the matched filter that is lacking: none unless an echo is plainly the wider. */
  MatchedFilter unmatched() {
    return new MatchedFilter(unmatched(ROWS), unmatched(COLS));
  }

  private double unmatched(int axis) {
    double echo = shares[COUNT] < PRIOR_PEAKS ? 0 : variance(shares[axis] / shares[COUNT]);
    double noise = variance(correlation(axis));
    return echo > 2 * noise + 0.25 && 3 * shares[COUNT + 1] < shares[COUNT]
        ? Math.min(WIDEST, Math.sqrt(echo - noise))
        : 0;
  }

  private double spread(int axis) {
    double weight = shares[COUNT] / (shares[COUNT] + PRIOR_PEAKS);
    return variance(share(axis) + (1 - weight) * Math.max(0, correlation(axis) - PRIOR_SHARE));
  }

  private double share(int axis) {
    return (shares[axis] + PRIOR_PEAKS * PRIOR_SHARE) / (shares[COUNT] + PRIOR_PEAKS);
  }

  private double correlation(int axis) {
    double found = products[axis] / (products[COUNT] + Double.MIN_NORMAL);
    return Math.max(0, Workspace.shrink(found, 4 / Math.sqrt(products[COUNT + 1])));
  }

  /** Returns the variance of a bell that has fallen to a share at one cell; at least a cell's. */
  private static double variance(double share) {
    return Math.max(Extent.CELL.rows(), -0.5 / StrictMath.log(Math.min(0.98, share)));
  }

  static EchoShape read(StateReader in) {
    EchoShape shape = new EchoShape();
    shape.shares = in.getDoubles();
    shape.products = in.getDoubles();
    in.require(shape.shares.length == 4 && shape.products.length == 4);
    return shape;
  }

  void write(StateWriter out) {
    out.putDoubles(shares);
    out.putDoubles(products);
  }
}
