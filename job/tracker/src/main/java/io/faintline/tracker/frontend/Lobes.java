package io.faintline.tracker.frontend;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/**
 * The sensor's point spread along one axis, learnt from strong peaks. A spread is symmetric and a
 * neighbouring object is not, so at each distance only the weaker side counts.
 */
final class Lobes {
  /** The distance out to which the spread is measured; beyond it falls as that of a sinc. */
  static final int REACH = 32;

  /** The share of a peak in its stronger neighbour from which echoes count as wider than a cell. */
  private static final double WIDE = 0.1;

  /**
   * So they do if that neighbour holds about 10 times the noise: a strong echo at the centre of its
   * cell leaks little, but will light two cells alike at the edge.
   */
  private static final double LEAK = 40;

  /** Echoes are taken to be wide until peaks of about this much power in all say otherwise. */
  private static final double PRIOR_POWER = 60;

  private static final double PRIOR_NEIGHBOUR = 0.3;
  private static final double FORGETTING = 0.995;

  /** A distance is well seen if this share of the peaks' power had room on both sides. */
  private static final double WELL_SEEN = 0.5;

  private static final int LEAST_SEEN = 4;

  /** Until some are seen, sidelobes are those of an unwindowed transform: this over d^2. */
  private static final float UNSEEN_SIDELOBES = 0.1f;

  /** Sums over peaks. Index 0 is for the stronger neighbour, index d for the weaker side at d. */
  private final double[] side;

  private final double[] peak;
  private final double[] count;

  Lobes() {
    this(new double[REACH + 1], new double[REACH + 1], new double[REACH + 1]);
  }

  private Lobes(double[] side, double[] peak, double[] count) {
    this.side = side;
    this.peak = peak;
    this.count = count;
  }

  static Lobes read(StateReader in) {
    Lobes lobes = new Lobes(in.getDoubles(), in.getDoubles(), in.getDoubles());
    in.require(lobes.side.length == REACH + 1 && lobes.peak.length == REACH + 1);
    in.require(lobes.count.length == REACH + 1);
    return lobes;
  }

  void write(StateWriter out) {
    out.putDoubles(side);
    out.putDoubles(peak);
    out.putDoubles(count);
  }

  /**
   * Learns from one peak.
   *
   * @param peaks its power over the noise of each of those cells
   * @param sides the stronger neighbour, then the weaker side at each distance; NaN where unseen
   * @param noise the mean of the weaker of two empty cells
   */
  void learn(float[] peaks, float[] sides, float noise) {
    for (int d = 0; d <= REACH; d++) {
      if (!Float.isNaN(sides[d])) {
        // The stronger of two exponential cells has three times the mean of the weaker.
        side[d] = FORGETTING * side[d] + Math.min(sides[d], peaks[d]) - (d == 0 ? 3 : 1) * noise;
        peak[d] = FORGETTING * peak[d] + peaks[d];
        count[d] = FORGETTING * count[d] + noise * noise;
      }
    }
  }

  /** Returns whether an echo lights its neighbours along this axis. */
  boolean isWide() {
    return side[0] + PRIOR_NEIGHBOUR * PRIOR_POWER > WIDE * (peak[0] + PRIOR_POWER)
        || side[0] > LEAK * count[0];
  }

  /** Sets out[d] to the share of a peak's power that is surely found d cells away. */
  void shares(float[] out) {
    int seen = 0;
    for (int d = 1; d <= REACH; d++) {
      out[d] =
          peak[d] == 0 ? 0 : (float) Math.max(0, (side[d] - 3 * Math.sqrt(count[d])) / peak[d]);
      seen = peak[d] > WELL_SEEN * peak[1] ? d : seen;
    }
    // Near the edge one side is missing. The outer half of what was seen goes on as 1 / d^2.
    float sum = 0;
    for (int d = seen / 2 + 1; d <= seen; d++) {
      sum += out[d] * d * d;
    }
    float far = seen < LEAST_SEEN ? UNSEEN_SIDELOBES : 2 * sum / (seen - seen / 2);
    for (int d = seen + 1; d <= REACH; d++) {
      out[d] = Math.max(out[d], d > 1 && isWide() ? far / (d * d) : 0);
    }
  }
}
