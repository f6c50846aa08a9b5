package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import java.util.Arrays;
import java.util.List;

/** The working arrays of one frame, which may be longer than its grid. */
final class Workspace {
  /** Statistics of a whole frame are taken from at most this many cells. */
  private static final int SAMPLE = 4096;

  Lattice lattice = new Lattice(1, 1, false, false);

  /** The values on the scale where noise adds; later, the eighth roots of the powers. */
  float[] level = {};

  /** How far the level lies above all that is background. */
  float[] excess = {};

  float[] power = {};

  /** The noise that the matched filter leaves mid-grid over that which it leaves in a cell. */
  float[] support = {};

  /** Whether a known object lies on the cell. */
  boolean[] covered = {};

  /** Cells that are spread over the frame, are not missing and have no known object. */
  final int[] sample = new int[SAMPLE];

  int sampled;

  final CellRuns coveredRuns = new CellRuns();
  private final float[] values = new float[SAMPLE];

  void begin(Lattice cells) {
    coveredRuns.drain((from, to) -> Arrays.fill(covered, from, to, false));
    lattice = cells;
    power = sized(power);
  }

  /** Returns an array that holds the grid: the given one if it does. */
  float[] sized(float[] array) {
    return array.length >= lattice.cells() ? array : new float[lattice.cells()];
  }

  /**
   * Marks the cells under known objects, out to where their echoes have sunk well into the noise.
   */
  void cover(List<KnownObject.Expected> objects) {
    covered = covered.length >= lattice.cells() ? covered : new boolean[lattice.cells()];
    for (KnownObject.Expected one : objects) {
      double reach = Math.sqrt(2 * StrictMath.log(16 * (1 + one.object().gain())));
      Ellipse.forEachRun(lattice, one.row(), one.col(), one.outline(), reach, this::cover);
    }
  }

  /** Marks the cells of {@code [from, to)}. */
  void cover(int from, int to) {
    int m = from;
    while (m < to) {
      int start = m;
      while (m < to && !covered[m]) {
        covered[m++] = true;
      }
      if (m > start) {
        coveredRuns.add(start, m);
      }
      m++;
    }
  }

  /**
   * Draws the sample among the finite cells of an array; other frames draw other cells. It is empty
   * if nearly all are covered, since the rest are then no fair sample.
   *
   * @return how many finite cells were drawn, covered or not
   */
  int drawSample(float[] cells, long frame) {
    int count = lattice.cells();
    int stride = (count + SAMPLE - 1) / SAMPLE;
    sampled = 0;
    int seen = 0;
    for (int first = 0, hash = (int) frame; first < count; first += stride) {
      hash = hash * 1_664_525 + 1_013_904_223;
      int m = first + (int) (((hash & 0xFFFFFFFFL) * stride) >>> 32);
      if (m < count && Math.abs(cells[m]) < Float.POSITIVE_INFINITY) {
        seen++;
        sample[sampled] = m;
        sampled += covered[m] ? 0 : 1;
      }
    }
    sampled = 5 * sampled < seen ? 0 : sampled;
    return seen;
  }

  /** Returns the values below which some shares of the sample lie. */
  float[] quantiles(float[] cells, double... shares) {
    for (int k = 0; k < sampled; k++) {
      values[k] = cells[sample[k]];
    }
    Arrays.sort(values, 0, sampled);
    float[] found = new float[shares.length];
    for (int k = 0; k < shares.length; k++) {
      found[k] = values[(int) (shares[k] * sampled)];
    }
    return found;
  }

  /** Holds a value within a bound of 0; NaN passes through. */
  static float clip(float value, float bound) {
    return value > bound ? bound : value < -bound ? -bound : value;
  }

  /** Returns an estimate, shrunk to 0 as far as a chance deviation explains it (the garrote). */
  static double shrink(double estimate, double chance) {
    return Math.abs(estimate) > chance ? estimate - chance * chance / estimate : 0;
  }
}
