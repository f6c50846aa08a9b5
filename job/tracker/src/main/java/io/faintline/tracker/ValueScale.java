package io.faintline.tracker;

/** What the number in a cell means. */
public enum ValueScale {
  /** The linear magnitude of the return. */
  AMPLITUDE,
  /** The squared magnitude. */
  POWER,
  /** Ten times the decimal logarithm of power. */
  DECIBELS,
  /** Display values that rise with the return on an unknown scale. */
  COUNTS
}
