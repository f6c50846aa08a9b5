package io.faintline.tracker.kernels;

/** The constants that the scalar and vector cell kernels share. */
final class CellConstants {
  static final float LN_2 = 0.6931472f;

  /** The bits of sqrt(1/2): splitting a float there centres its mantissa on 1. */
  static final int ROOT_HALF_BITS = 0x3F3504F3;

  /** Powers stop falling at 2^-40, far above the slow subnormal floats. */
  static final float EXPONENT_LIMIT = 40;

  /** A cell's mean starts to count as clutter at this many standard errors from the floor. */
  static final float DOUBT = 1.5f;

  /** The belief gained with each further standard error. */
  static final float CONVICTION = 0.5f;

  /** The margin after n frames is (belief CLUTTER_MARGIN + FIRST_MARGIN / n) / n deviations. */
  static final float CLUTTER_MARGIN = 2;

  /** Huber's bound, in standard deviations, on what one frame can teach. */
  static final float CLIP = 1.75f;

  /** The upward bound is wider by this over n^2: a reflector may have faded in its first frames. */
  static final float FIRST_CLIP = 16;

  /** The mean positive part of a standard normal or Gumbel deviate. */
  static final float USUAL_SWING = 0.4f;

  /** Two and a half standard errors of the swing of one frame. */
  static final float SWING_DOUBT = 1.5f;

  static final float SWING_CLIP = 2;

  /** Page's test for a fall: the slack, the most that one frame adds, and the alarm level. */
  static final float DROP_SLACK = 1.2f;

  static final float DROP_CLIP = 6;
  static final float DROP_ALARM = 9;

  private CellConstants() {}
}
