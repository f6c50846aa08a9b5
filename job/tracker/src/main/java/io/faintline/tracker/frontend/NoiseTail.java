package io.faintline.tracker.frontend;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.Arrays;

/**
 * The distribution of the power in empty cells. An object that has no track yet looks like a heavy
 * tail, but it lasts: so a peak counts as noise only if neither the frame before nor the frame
 * after has one nearby, and each frame enters the histogram one frame late.
 */
final class NoiseTail {
  /** The Rayleigh power above which a cell is a peak; noise passes it in 1 cell of 400. */
  static final float PEAK = 6;

  /** What a peak may count for when it is first seen, so that a spike cannot make a track. */
  private static final float UNCONFIRMED = 10;

  /** The quantiles that are matched, as the Rayleigh power -ln P that is exceeded as often. */
  private static final float[] QUANTILES = {1, 2, 3, 4.5f, 6, 7.5f, 9, 10.5f, 12};

  private static final double LEAST_EXCEEDANCES = 12;

  /** A tail must be heavier than Rayleigh's by this factor before it is corrected. */
  private static final double TOLERANCE = 1.03;

  /** Four bins per octave, from 1/4 to 2^40, cut from the bits of a float. */
  private static final int BIN_SHIFT = 21;

  private static final int FIRST_BIN = Float.floatToRawIntBits(0.25f) >> BIN_SHIFT;
  private static final int BINS = 42 * 4;

  private static final double MEMORY_CELLS = 2e6;
  private static final double MEMORY_FRAMES = 50;
  private static final int SETTLING_FRAMES = 3;

  /** How many cells from a peak the next frame may confirm it. */
  private static final int RADIUS = 2;

  private double[] histogram = new double[BINS];
  private double[] pending = new double[BINS];
  private long frames;

  /** The peaks of the frame before, with their power; negative for those that are not noise. */
  private final CellList earlier = new CellList();

  static NoiseTail read(StateReader in, int cells) {
    NoiseTail tail = new NoiseTail();
    tail.histogram = in.getDoubles();
    tail.pending = in.getDoubles();
    tail.frames = in.getLong();
    int[] peaks = in.getInts();
    float[] powers = in.getFloats();
    in.require(tail.histogram.length == BINS && tail.pending.length == BINS);
    in.require(peaks.length == powers.length);
    for (int i = 0; i < peaks.length; i++) {
      in.require(peaks[i] >= 0 && peaks[i] < cells);
      tail.earlier.add(peaks[i], powers[i]);
    }
    return tail;
  }

  void write(StateWriter out) {
    out.putDoubles(histogram);
    out.putDoubles(pending);
    out.putLong(frames);
    out.putInts(earlier.cells());
    out.putFloats(earlier.values(), earlier.size());
  }

  /** Sets a curve to what has been learnt so far. */
  void fit(TailCurve curve) {
    curve.clear();
    double total = 0;
    for (double count : histogram) {
      total += count;
    }
    int bin = 0;
    double above = total;
    for (float quantile : QUANTILES) {
      double wanted = total * StrictMath.exp(-quantile);
      if (wanted < LEAST_EXCEEDANCES) {
        return;
      }
      while (bin < BINS - 1 && above - histogram[bin] > wanted) {
        above -= histogram[bin++];
      }
      double beyond = Math.max(above - histogram[bin], wanted / 4);
      double within = StrictMath.log(above / wanted) / StrictMath.log(above / beyond);
      curve.add(
          (float) (edge(bin) + within * (edge(bin + 1) - edge(bin))),
          (float) (TOLERANCE * quantile + 2 / Math.sqrt(wanted)));
    }
  }

  private static float edge(int bin) {
    return bin == 0 ? 0 : Float.intBitsToFloat((bin + FIRST_BIN) << BIN_SHIFT);
  }

  private static int bin(float power) {
    int bin = (Float.floatToRawIntBits(power) >> BIN_SHIFT) - FIRST_BIN;
    return Math.max(0, Math.min(BINS - 1, bin));
  }

  /**
   * Learns from a canvas whose peaks are picked, and limits the peaks that nothing confirms.
   *
   * @param damping the factor by which the margin of a young clutter map has lowered all cells
   */
  void learn(Canvas canvas, TailCurve curve, float damping) {
    commit(canvas);
    float strong = curve.inverse(UNCONFIRMED);
    for (int i = 0; i < earlier.size(); i++) {
      boolean confirms = Math.abs(earlier.value(i)) > strong && frames > SETTLING_FRAMES;
      canvas.mark(earlier.cell(i), Canvas.EARLIER | (confirms ? Canvas.EARLIER_STRONG : 0));
    }
    for (int i = 0; i < canvas.sample.size(); i++) {
      int m = canvas.sample.cell(i);
      if (canvas.power[m] >= 0 && !canvas.has(m, Canvas.TRACKED | Canvas.PEAK | Canvas.SHADED)) {
        pending[bin(damping * canvas.power[m])] += canvas.stride;
      }
    }
    boolean crowded = loneChance(canvas) < 0.5;
    float limit = curve.inverse(Math.min(UNCONFIRMED, UNCONFIRMED * frames / SETTLING_FRAMES));
    earlier.clear();
    for (int i = 0; i < canvas.peaks.size(); i++) {
      int m = canvas.peaks.cell(i);
      float power = canvas.peaks.value(i);
      boolean tracked = canvas.has(m, Canvas.TRACKED);
      if (crowded && !tracked) {
        pending[bin(damping * power)]++;
      }
      boolean lone = !crowded && !tracked && !canvas.near(m, RADIUS, Canvas.EARLIER);
      earlier.add(m, lone ? damping * power : -power);
      if (power > limit && !tracked && !canvas.near(m, RADIUS, Canvas.EARLIER_STRONG)) {
        canvas.power[m] = limit;
      }
    }
  }

  /** The chance that a peak of white noise has no other nearby in two given frames. */
  private double loneChance(Canvas canvas) {
    Lattice lattice = canvas.lattice;
    double area =
        Math.min(2 * RADIUS + 1, lattice.rows()) * Math.min(2 * RADIUS + 1, lattice.cols());
    double peaks =
        Math.min(canvas.peaks.size(), earlier.size() == 0 ? Integer.MAX_VALUE : earlier.size());
    return StrictMath.exp(-2 * area * peaks / Math.max(lattice.cells(), 16 * area));
  }

  private void commit(Canvas canvas) {
    double weight = 1 / Math.max(0.5, loneChance(canvas));
    for (int i = 0; i < earlier.size(); i++) {
      if (earlier.value(i) > 0 && !canvas.near(earlier.cell(i), RADIUS, Canvas.PEAK)) {
        pending[bin(earlier.value(i))] += weight;
      }
    }
    // The first frames, seen through a background that was still settling, fade soonest.
    double memory = Math.max(MEMORY_FRAMES, MEMORY_CELLS / canvas.lattice.cells());
    double kept = 1 - Math.max(1 / memory, 2.0 / (frames + 2));
    for (int bin = 0; bin < BINS; bin++) {
      double count = kept * histogram[bin] + pending[bin];
      histogram[bin] = count < 1e-9 ? 0 : count;
    }
    Arrays.fill(pending, 0);
    frames++;
  }
}
