package io.faintline.tracker.frontend;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.Arrays;

/**
 * How much of an empty cell's power lasts into the next frame. The filter adds up evidence as if
 * none did, so lasting noise must count for less.
 */
final class NoiseMemory {
  private static final int PROBES = 512;
  private static final double FORGETTING = 0.99;

  /** Power is cut off here, so that objects and spikes weigh little. */
  private static final float CLIP = 3;

  /** Faint objects and errors of the background give a correlation of up to about this. */
  private static final double TOLERANCE = 0.03;

  /**
   * Measured: the loss that keeps the false-track rate of autoregressive noise at that of white.
   */
  private static final double LOSS = 1.5;

  private static final double GREATEST_CORRELATION = 0.95;

  private float[] before = new float[0];

  /** The sums of products, of squares and of pairs. */
  private double[] sums = new double[3];

  static NoiseMemory read(StateReader in) {
    NoiseMemory memory = new NoiseMemory();
    memory.before = in.getFloats();
    memory.sums = in.getDoubles();
    in.require(memory.sums.length == 3);
    return memory;
  }

  void write(StateWriter out) {
    out.putFloats(before, before.length);
    out.putDoubles(sums);
  }

  /** Learns from a canvas, and returns the factor by which to multiply its power. */
  float learn(Canvas canvas) {
    int cells = canvas.lattice.cells();
    int stride = (cells / PROBES) | 1;
    int probes = (cells + stride - 1) / stride;
    if (before.length != probes) {
      before = new float[probes];
      Arrays.fill(before, Float.NaN);
    }
    double count = 0;
    double sumNow = 0;
    double sumBefore = 0;
    double products = 0;
    double squares = 0;
    for (int i = 0; i < probes; i++) {
      int m = i * stride;
      float power = canvas.power[m];
      boolean empty = power > 1e-9f && !canvas.has(m, Canvas.TRACKED | Canvas.SHADED);
      float now = empty ? Math.min(power, CLIP) : Float.NaN;
      if (now + before[i] >= 0) {
        count++;
        sumNow += now;
        sumBefore += before[i];
        products += now * before[i];
        squares += now * now;
      }
      before[i] = now;
    }
    if (count > 1) {
      sums[0] = FORGETTING * sums[0] + products - sumNow * sumBefore / count;
      sums[1] = FORGETTING * sums[1] + squares - sumNow * sumNow / count;
      sums[2] = FORGETTING * sums[2] + count;
    }
    double sure = sums[1] > 0 ? sums[0] / sums[1] - TOLERANCE - 2 / Math.sqrt(sums[2]) : 0;
    double correlation = Math.max(0, Math.min(GREATEST_CORRELATION, sure));
    return (float) (1 / (1 + LOSS * correlation / Math.sqrt(1 - correlation)));
  }
}
