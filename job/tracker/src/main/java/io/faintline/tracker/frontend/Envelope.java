package io.faintline.tracker.frontend;

import java.util.Arrays;

/** The share of one peak's power that may show at each distance along one axis. Scratch memory. */
final class Envelope {
  /** No sidelobe is taken to be stronger than this over its distance; an equal object is. */
  private static final float CEILING = 0.4f;

  private static final float GREATEST_SIDELOBE = 0.07f;
  private static final float LEAST_NEIGHBOUR = 0.25f;

  private final boolean alongRows;
  private final float[] learnt = new float[Lobes.REACH + 1];
  private final float[] cut = new float[Lobes.REACH + 1];
  private final float[] shares = new float[Lobes.REACH + 1];
  private boolean wide;

  /** Creates the envelope over distances in rows, or else in columns. */
  Envelope(boolean alongRows) {
    this.alongRows = alongRows;
  }

  /** Takes over what has been learnt of the sensor. */
  void adopt(Lobes lobes) {
    lobes.shares(learnt);
    wide = lobes.isWide();
  }

  boolean isWide() {
    return wide;
  }

  /** Reads the cells on both sides of a peak, out to a distance, as {@link Lobes} takes them. */
  float[] cut(Canvas canvas, int cell, int reach) {
    int row = cell / canvas.lattice.cols();
    int col = cell % canvas.lattice.cols();
    int length = alongRows ? canvas.lattice.rows() : canvas.lattice.cols();
    Arrays.fill(cut, Float.NaN);
    for (int d = 1; d <= reach && 2 * d < length; d++) {
      float before = side(canvas, row, col, -d);
      float after = side(canvas, row, col, d);
      cut[d] = Math.min(before, after);
      if (d == 1) {
        cut[0] = Math.max(before, after);
      }
    }
    return cut;
  }

  private float side(Canvas canvas, int row, int col, int d) {
    int m = alongRows ? canvas.lattice.index(row + d, col) : canvas.lattice.index(row, col + d);
    return m == Lattice.OUTSIDE ? Float.NaN : canvas.power[m];
  }

  /**
   * Fits the envelope to the last cut. The peak's own sidelobes count beside the learnt ones,
   * because they come and go as an object moves through a cell.
   */
  void fit(float power, float threshold) {
    float outer = 0;
    for (int d = Lobes.REACH; d >= 1; d--) {
      float own = cut[d] > threshold ? cut[d] / power : 0;
      float share = Math.max(learnt[d], own);
      outer = Math.max(outer, d == 1 ? share : Math.min(share, Math.min(GREATEST_SIDELOBE, CEILING / d)));
      shares[d] = outer;
    }
    if (wide) {
      float stronger = Float.isNaN(cut[0]) ? 1 : Math.min(1, cut[0] / power);
      shares[1] = Math.max(shares[1], Math.max(LEAST_NEIGHBOUR, stronger));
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
