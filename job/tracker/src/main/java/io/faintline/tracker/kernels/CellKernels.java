package io.faintline.tracker.kernels;

/**
 * The front end's loops over cells. Each works on the indices {@code [from, to)}, cell by cell, so
 * every implementation gives the same bits. NaN passes through.
 */
public interface CellKernels {
  /** The greatest power that any kernel returns. */
  float MAX_POWER = 1e12f;

  /** After n frames every cell has a margin of this over n^2 standard deviations. */
  float FIRST_MARGIN = 5;

  /**
   * What is known of each cell's own background.
   *
   * @param mean its level over the noise floor
   * @param frames how many frames the mean rests on
   * @param swing the mean of its upward deviations, in standard deviations of the noise
   * @param drop the cumulative sum that detects a fall of the level
   */
  @SuppressWarnings("ArrayRecordComponent") // The kernels work on these arrays in place.
  record CellStatistics(float[] mean, float[] frames, float[] swing, float[] drop) {}

  /** Sets out to (factor in)^2, or unless {@code square} to factor in, within 0 and the maximum. */
  void powers(float[] in, float[] out, float factor, boolean square, int from, int to);

  /**
   * Sets out to the natural logarithm of the power that is |in|^2, or unless {@code square} in
   * itself; to minus infinity where there is no power.
   */
  void logarithms(float[] in, float[] out, boolean square, int from, int to);

  /** Sets out to exp(slope in + offset), at most the maximum. */
  void exponentials(float[] in, float[] out, float slope, float offset, int from, int to);

  /** Subtracts {@code base + line[m - first]} from every cell m. */
  void subtract(float[] cells, float base, float[] line, int first, int from, int to);

  /**
   * Sets out to the share of each mean that is taken for clutter: from {@code least} where chance
   * explains the mean to 1 where it does not.
   */
  void beliefs(CellStatistics map, float[] out, float sd, float least, int from, int to);

  /**
   * Sets out to each level's excess over its cell's background, less a margin for what is not yet
   * known of that background; the margin is infinite where nothing is.
   */
  void excesses(
      CellStatistics map, float[] belief, float[] level, float[] out, float sd, int from, int to);

  /** Adds every finite level to its cell's statistics, which span at most {@code memory} frames. */
  void learn(CellStatistics map, float[] level, float sd, float memory, int from, int to);

  /**
   * Applies in place the piecewise linear function that is 0 up to the first knot and has {@code
   * slopes[k]} from {@code knots[k]} to {@code knots[k + 1]}, for each k below {@code pieces}.
   */
  void bend(float[] cells, float[] knots, float[] slopes, int pieces, int from, int to);

  /** Returns the first index whose cell is above a threshold, or {@code to}. */
  int nextAbove(float[] cells, float threshold, int from, int to);
}
