package io.faintline.tracker;

/**
 * One scan of one sensor.
 *
 * @param sequence the frame's number, which rises by one from frame to frame
 * @param timestampMicros when it was measured, in microseconds since any fixed instant
 * @param geometry where the cells lie
 * @param scale what the values mean
 * @param cells the values row by row, NaN where missing; neither copied nor changed
 */
public record Frame(
    long sequence, long timestampMicros, Geometry geometry, ValueScale scale, float[] cells) {
  /** Refuses cells that do not fill the geometry. */
  public Frame {
    if (cells.length != geometry.cells()) {
      throw new InvalidInputException(
          "The frame has "
              + cells.length
              + " values, but its geometry of "
              + geometry.rows().count()
              + " x "
              + geometry.cols().count()
              + " cells needs "
              + geometry.cells()
              + ".");
    }
  }
}
