package io.faintline.tracker.filter;

/** How one cloud lies on the cells of the present frame. */
final class Footprint {
  /** The cloud has the edges from this one up to {@link #endEdge}. */
  int firstEdge;

  int endEdge;

  /** Per particle, the edge to its cell, counted from the first. */
  int[] edge = {};

  /** Per particle, the power in its cell. */
  float[] power = {};

  /** Per particle, its weight times q L. The cloud itself keeps weight times 1 - q. */
  float[] loud = {};

  /** The share of the cloud that is still there: on the grid, and not lost in a blind cell. */
  double remaining;

  /** The sum of the weights that the cloud kept. */
  double silent;
}
