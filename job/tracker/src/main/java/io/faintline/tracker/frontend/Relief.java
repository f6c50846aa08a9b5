package io.faintline.tracker.frontend;

/** The power of each cell's background, against any common reference. */
@FunctionalInterface
interface Relief {
  /** A background that is the same everywhere, or whose differences say nothing about power. */
  Relief FLAT = cell -> 1;

  float at(int cell);

  /** Returns e^level to within 6 %, by writing the level into the bits of a float. */
  static float power(float level) {
    float octaves = Math.max(-40, Math.min(40, level * 1.442695f));
    return Float.intBitsToFloat((int) (octaves * (1 << 23)) + Float.floatToRawIntBits(1));
  }
}
