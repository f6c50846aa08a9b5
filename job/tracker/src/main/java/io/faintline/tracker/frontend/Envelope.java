package io.faintline.tracker.frontend;

import java.util.Arrays;

/** The share of one peak's power that may show at each distance along one axis. Scratch memory. */
final class Envelope {
  /** No sidelobe is taken to be stronger than this over its distance; an equal object is. */
  private static final float CEILING = 0.4f;

  private static final float GREATEST_SIDELOBE = 0.07f;
  private static final float MAIN_LOBE = 0.1f;

  private final boolean alongRows;
  private final boolean surelyWide;
  private final float[] learnt = new float[Lobes.REACH + 1];
  private final float[] sides = new float[Lobes.REACH + 1];
  private final float[] peaks = new float[Lobes.REACH + 1];
  private final float[] shares = new float[Lobes.REACH + 1];
  private int halfWidth;
  private int reach;

  /** Whether the shares are the learnt ones alone, as all weak peaks use them. */
  private boolean plain;

  /**
   * Creates the envelope over distances in rows, or else in columns.
   *
   * @param surelyWide whether echoes are known to reach beyond one cell on this axis
   */
  Envelope(boolean alongRows, boolean surelyWide) {
    this.surelyWide = surelyWide;
    this.alongRows = alongRows;
  }

  /** Takes over what has been learnt of the sensor. */
  void adopt(Lobes lobes) {
    lobes.shares(learnt);
    plain = false;
    halfWidth = surelyWide || lobes.isWide() ? 1 : 0;
    while (halfWidth > 0 && halfWidth < Lobes.REACH && learnt[halfWidth] > MAIN_LOBE) {
      halfWidth++;
    }
  }

  /** Returns the half-width of the main lobe in cells; 0 if an echo lights one. */
  int halfWidth() {
    return halfWidth;
  }

  /** Reads the cells on both sides of a peak, out to a distance, as {@link Lobes} takes them. */
  void cut(Canvas canvas, int cell, int distance) {
    reach = distance;
    int row = cell / canvas.lattice.cols();
    int col = cell % canvas.lattice.cols();
    int length = alongRows ? canvas.lattice.rows() : canvas.lattice.cols();
    float background = canvas.backdrop.background(cell);
    Arrays.fill(sides, Float.NaN);
    for (int d = 1; d <= reach && 2 * d < length; d++) {
      int before = side(canvas.lattice, row, col, -d);
      int after = side(canvas.lattice, row, col, d);
      if (before != Lattice.OUTSIDE && after != Lattice.OUTSIDE) {
        float quieter =
            background
                / Math.max(canvas.backdrop.background(before), canvas.backdrop.background(after));
        sides[d] = Math.min(canvas.power[before], canvas.power[after]);
        peaks[d] = canvas.power[cell] * Math.max(1, quieter);
        if (d == 1) {
          sides[0] = Math.max(canvas.power[before], canvas.power[after]);
          peaks[0] = peaks[1];
        }
      }
    }
  }

  private int side(Lattice lattice, int row, int col, int d) {
    return alongRows ? lattice.index(row + d, col) : lattice.index(row, col + d);
  }

  /** Teaches the last cut to the sensor's lobes. */
  void teach(Lobes lobes, float noise) {
    lobes.learn(peaks, sides, noise);
    adopt(lobes);
  }

  /**
   * Fits the envelope to the last cut. The peak's own sidelobes count beside the learnt ones,
   * because they come and go as an object moves through a cell.
   */
  void fit(float threshold) {
    if (plain && reach == 0) {
      return;
    }
    plain = reach == 0;
    float outer = 0;
    for (int d = Lobes.REACH; d >= 1; d--) {
      float own = sides[d] > threshold ? sides[d] / peaks[d] : 0;
      float share = Math.max(learnt[d], own);
      outer =
          Math.max(
              outer, d == 1 ? share : Math.min(share, Math.min(GREATEST_SIDELOBE, CEILING / d)));
      shares[d] = outer;
    }
    if (halfWidth > 0) {
      // The object may be at the edge of its cell, and then lights the next one as much.
      shares[1] = 1;
    }
    shares[0] = 1;
  }

  /** Returns the share at a distance; it never rises with distance. */
  float share(int distance) {
    if (distance <= Lobes.REACH) {
      return shares[distance];
    }
    float ratio = (float) Lobes.REACH / distance;
    return shares[Lobes.REACH] * ratio * ratio;
  }
}
