package io.faintline.tracker.frontend;

import io.faintline.tracker.kernels.CellKernels;

/**
 * The piecewise linear map from measured power to the power that Rayleigh noise would exceed as
 * rarely. It never raises a value. Scratch memory.
 */
final class TailCurve {
  private static final int MAX_PIECES = 16;

  private final float[] knots = new float[MAX_PIECES + 1];
  private final float[] values = new float[MAX_PIECES + 1];
  private final float[] slopes = new float[MAX_PIECES];
  private int last;

  /** Makes this the identity. */
  void clear() {
    last = 0;
  }

  /** Adds a point beyond the earlier ones. */
  void add(float measured, float rayleigh) {
    float value = Math.min(measured, rayleigh);
    if (measured > knots[last] && value > values[last]) {
      // Points on the diagonal make one piece.
      last += last > 0 && value == measured && values[last] == knots[last] ? 0 : 1;
      knots[last] = measured;
      values[last] = value;
    }
  }

  /** Beyond the last point the map goes on as over the last two pieces. */
  private float slope(int piece) {
    if (piece < last) {
      return (values[piece + 1] - values[piece]) / (knots[piece + 1] - knots[piece]);
    }
    int from = Math.max(Math.min(1, last - 1), last - 2);
    return values[last] == knots[last]
        ? 1
        : Math.min(1, (values[last] - values[from]) / (knots[last] - knots[from]));
  }

  /** Returns the measured power that maps to a given one. */
  float inverse(float rayleigh) {
    int piece = 0;
    while (piece < last && values[piece + 1] < rayleigh) {
      piece++;
    }
    return knots[piece] + (rayleigh - values[piece]) / slope(piece);
  }

  /** Maps the canvas's power, and multiplies it by a factor of at most 1. */
  void apply(Canvas canvas, float factor, CellKernels kernels) {
    if (factor == 1 && last <= 1 && values[last] == knots[last]) {
      return;
    }
    for (int piece = 0; piece <= last; piece++) {
      slopes[piece] = factor * slope(piece);
    }
    knots[last + 1] = Float.MAX_VALUE;
    kernels.bend(canvas.power, knots, slopes, last + 1, 0, canvas.lattice.cells());
  }
}
