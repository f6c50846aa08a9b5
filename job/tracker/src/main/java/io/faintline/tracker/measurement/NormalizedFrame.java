package io.faintline.tracker.measurement;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.ValueScale;
import io.faintline.tracker.geometry.CellLocator;
import java.util.Arrays;

/**
 * A frame as the filter sees it. Its parts are lent until the next frame.
 *
 * @param locator where the cells lie; coarser than the sensor's geometry after pooling
 * @param power per cell, exponential with mean 1 where it is empty and 1 + gain on an object; NaN
 *     where the cell says nothing. The array may be longer than the grid
 * @param echoes which cells make up one echo, and the power between the cells
 * @param ground how far a faint echo that stays in its place may be the ground's
 */
public record NormalizedFrame(CellLocator locator, float[] power, Echoes echoes, Ground ground) {
  /** What the ground may add to a cell for many frames. */
  public enum Ground {
    /** Nothing: there is no static clutter, or all that stands still is an object. */
    CLEAR,
    /** What the clutter map has not yet learnt. */
    MAPPED,
    /** Also a drift of the clutter, which has been seen to last from frame to frame. */
    RESTLESS
  }

  /** Returns the powers as a frame with the number, time and sweep of the one recorded. */
  public Frame asFrame(Frame recorded) {
    float[] cells = power.length == grid().cells() ? power : Arrays.copyOf(power, grid().cells());
    return new Frame(
        recorded.sequence(),
        recorded.timestampMicros(),
        grid(),
        ValueScale.POWER,
        cells,
        recorded.sweep());
  }

  public Geometry grid() {
    return locator.grid();
  }
}
