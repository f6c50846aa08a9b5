package io.faintline.tracker.frontend;

/**
 * What normalising has taken out of the cells. By default the background is the same everywhere.
 */
@FunctionalInterface
interface Backdrop {
  /** Returns a cell's power before normalising, against any common reference. */
  float strength(int cell);

  /** Returns the power of a cell's background, against any common reference. */
  default float background(int cell) {
    return 1;
  }

  /** Returns the power of a cell's clutter over that of its noise. */
  default float clutter(int cell) {
    return 1;
  }

  /** Returns e^level to within 6 %, by writing the level into the bits of a float. */
  static float power(float level) {
    float octaves = Math.max(-40, Math.min(40, level * 1.442695f));
    return Float.intBitsToFloat((int) (octaves * (1 << 23)) + Float.floatToRawIntBits(1));
  }
}
