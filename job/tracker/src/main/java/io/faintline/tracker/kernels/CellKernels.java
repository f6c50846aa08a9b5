package io.faintline.tracker.kernels;

/**
 * The loops over a frame's cells. Each works on the indices {@code [from, to)}, and every
 * implementation gives the same bits. NaN passes through.
 */
public interface CellKernels {
  /** The greatest power that any kernel returns. */
  float MAX_POWER = 1e12f;

  /**
   * A cell's mean starts to count as clutter at this many standard errors above the floor, and at
   * twice as many below it: a cell wrongly taken for quiet would make tracks.
   */
  float DOUBT = 2f;

  /** In so few frames any mean above the floor is believed, since faint clutter cannot yet show. */
  float FIRST_FRAMES = 3f;

  /** The mean positive part of a standard normal or Gumbel deviate. */
  float USUAL_SWING = 0.4f;

  /**
   * What is known of each cell's own background.
   *
   * @param mean its level over the noise floor
   * @param frames how many frames the mean rests on
   * @param swing the mean of its upward deviations, in standard deviations of the noise
   */
  record CellStatistics(float[] mean, float[] frames, float[] swing) {}

  /** Sets out to (factor in)^2, or unless {@code square} to factor in, within 0 and the maximum. */
  void powers(float[] in, float[] out, float factor, boolean square, int from, int to);

  /**
   * Sets out to the natural logarithm of the power that is |in|^2, or unless {@code square} in
   * itself; to minus infinity where there is no power.
   */
  void logarithms(float[] in, float[] out, boolean square, int from, int to);

  /** Sets out to exp(slope in + offset), at most the maximum. */
  void exponentials(float[] in, float[] out, float slope, float offset, int from, int to);

  /** Sets out to slope in + offset, held between two bounds. */
  void ramp(
      float[] in, float[] out, float slope, float offset, float low, float high, int from, int to);

  /** Sets out to the eighth root of in, or of {@code least} if that is more. */
  void eighthRoots(float[] in, float[] out, float least, int from, int to);

  /** Subtracts {@code base + line[m - from]} from every cell m. */
  void subtract(float[] cells, float base, float[] line, int from, int to);

  /**
   * Adds each cell m that is not missing, clipped, to {@code sums[m - from]}, and 1 to its count.
   * Sets the two totals to the sum and count of these cells.
   */
  void tally(
      float[] cells, float bound, float[] sums, float[] counts, float[] totals, int from, int to);

  /**
   * Sets out to each level's excess over its cell's background. A mean counts by a share from 0,
   * where chance explains it, to 1. A cell with fewer frames than the map's {@code age} has a
   * further margin.
   */
  void excesses(
      CellStatistics map, float[] level, float[] out, float sd, float age, int from, int to);

  /**
   * Adds every level to its cell's statistics, which span at most {@code memory} frames. Huber's
   * bound does not hold for a fall as far as the floor.
   */
  void learn(CellStatistics map, float[] level, float sd, float memory, int from, int to);

  /** Returns the first index whose cell is above a threshold, or {@code to}. */
  int nextAbove(float[] cells, float threshold, int from, int to);

  /** Returns a hash of all cells. */
  long fingerprint(float[] cells);
}
