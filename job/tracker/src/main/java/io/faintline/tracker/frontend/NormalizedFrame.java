package io.faintline.tracker.frontend;

import io.faintline.tracker.Geometry;

/**
 * A frame as the filter sees it.
 *
 * @param grid where the cells lie; coarser than the sensor's geometry after pooling
 * @param power half the squared amplitude over the noise scale, row by row: exponential with mean 1
 *     in an empty cell and 1 + gain with an object. From 0 to {@link #MAX_POWER}, or NaN where the
 *     cell says nothing. The array may be longer than the grid, and is reused for the next frame.
 */
@SuppressWarnings("ArrayRecordComponent") // Scratch memory, lent for the length of one frame.
public record NormalizedFrame(Geometry grid, float[] power) {
  /** The greatest power, 120 dB over the noise. */
  public static final float MAX_POWER = 1e12f;
}
