package io.faintline.tracker.kernels;

import static io.faintline.tracker.kernels.CellConstants.CLIP;
import static io.faintline.tracker.kernels.CellConstants.CONVICTION;
import static io.faintline.tracker.kernels.CellConstants.EXPONENT_LIMIT;
import static io.faintline.tracker.kernels.CellConstants.FIRST_CLIP;
import static io.faintline.tracker.kernels.CellConstants.LN_2;
import static io.faintline.tracker.kernels.CellConstants.ROOT_HALF_BITS;
import static io.faintline.tracker.kernels.CellConstants.SWING_DOUBT;

import java.util.Arrays;

/** The cell kernels as plain loops: the definition of what the vector kernels compute. */
final class ScalarCellKernels implements CellKernels {
  static final int LANES = ParticleKernels.LANES;

  /** The partial sums of a tally, and the partial hashes of a fingerprint. */
  final float[] partial = new float[2 * LANES];

  final int[] hashes = new int[LANES];

  @Override
  public void powers(float[] in, float[] out, float factor, boolean square, int from, int to) {
    for (int m = from; m < to; m++) {
      float value = in[m] * factor;
      out[m] = Math.min(Math.max(square ? value * value : value, 0), MAX_POWER);
    }
  }

  @Override
  public void logarithms(float[] in, float[] out, boolean square, int from, int to) {
    float factor = square ? 2 : 1;
    for (int m = from; m < to; m++) {
      float value = square ? Math.abs(in[m]) : in[m];
      int bits = Float.floatToRawIntBits(value);
      int exponent = (bits - ROOT_HALF_BITS) >> 23;
      float mantissa = Float.intBitsToFloat(bits - (exponent << 23));
      // ln x = 2 artanh((x - 1) / (x + 1)); three terms are within 2e-6 here.
      float s = (mantissa - 1) / (mantissa + 1);
      float ss = s * s;
      float log = (((ss * 0.4f + 2f / 3) * ss + 2) * s + exponent * LN_2) * factor;
      float none = value < Float.MIN_NORMAL ? Float.NEGATIVE_INFINITY : Float.NaN;
      out[m] = value >= Float.MIN_NORMAL ? log : none;
    }
  }

  @Override
  public void exponentials(float[] in, float[] out, float slope, float offset, int from, int to) {
    for (int m = from; m < to; m++) {
      float t = clamp((in[m] * slope + offset) * Bits.LOG2_E, -EXPONENT_LIMIT, EXPONENT_LIMIT);
      float rounded = t + Bits.ROUNDER;
      float f = t - (rounded - Bits.ROUNDER);
      float series = (((f * Bits.EXP_4 + Bits.EXP_3) * f + Bits.EXP_2) * f + Bits.EXP_1) * f + 1;
      float whole = Float.intBitsToFloat((Float.floatToRawIntBits(rounded) << 23) + Bits.ONE_BITS);
      out[m] = clamp(series * whole, 0, MAX_POWER);
    }
  }

  @Override
  public void ramp(
      float[] in, float[] out, float slope, float offset, float low, float high, int from, int to) {
    for (int m = from; m < to; m++) {
      out[m] = clamp(in[m] * slope + offset, low, high);
    }
  }

  @Override
  public void eighthRoots(float[] in, float[] out, float least, int from, int to) {
    for (int m = from; m < to; m++) {
      float root = (float) Math.sqrt(in[m] < least ? least : in[m]);
      out[m] = (float) Math.sqrt((float) Math.sqrt(root));
    }
  }

  @Override
  public void subtract(float[] cells, float base, float[] line, int from, int to) {
    for (int m = from; m < to; m++) {
      cells[m] -= line[m - from] + base;
    }
  }

  @Override
  public void tally(
      float[] cells, float bound, float[] sums, float[] counts, float[] totals, int from, int to) {
    Arrays.fill(partial, 0);
    tallyFrom(from, cells, bound, sums, counts, totals, from, to);
  }

  /** Goes on with a tally from {@code start}, and ends it. */
  void tallyFrom(
      int start,
      float[] cells,
      float bound,
      float[] sums,
      float[] counts,
      float[] totals,
      int from,
      int to) {
    for (int i = start - from; i < to - from; i++) {
      float value = clamp(cells[from + i], -bound, bound);
      if (!Float.isNaN(value)) {
        sums[i] += value;
        counts[i] += 1;
        partial[i % LANES] += value;
        partial[LANES + i % LANES] += 1;
      }
    }
    totals[0] = (float) Bits.total(partial, 0);
    totals[1] = (float) Bits.total(partial, 1);
  }

  @Override
  public void excesses(
      CellStatistics map, float[] level, float[] out, float sd, float age, int from, int to) {
    float[] mean = map.mean();
    float[] frames = map.frames();
    float[] swing = map.swing();
    float perSd = 1 / sd;
    float settled = 1 / (age * age);

    for (int m = from; m < to; m++) {
      float root = (float) Math.sqrt(frames[m]);
      float size = mean[m] < 0 ? mean[m] * -0.5f : mean[m];
      float belief = clamp((size * root * perSd - DOUBT) * CONVICTION, 0, 1);
      float error = 1 / root;
      float share = error * error;
      float floor = mean[m] > 0 ? clamp(share * FIRST_FRAMES, 0, 1) : 0;
      float margin =
          (belief * share + Math.max(share * share - settled, 0) * FIRST_FRAMES) * (CLIP * sd);
      float clutter = (belief < floor ? floor : belief) * mean[m];
      out[m] = (level[m] - clutter) / unrest(swing[m], error) - margin;
    }
  }

  @Override
  public void learn(CellStatistics map, float[] level, float sd, float memory, int from, int to) {
    float[] mean = map.mean();
    float[] frames = map.frames();
    float[] swing = map.swing();

    float perSd = 1 / sd;
    for (int m = from; m < to; m++) {
      if (Float.isNaN(level[m])) {
        continue;
      }
      float error = 1 / (float) Math.sqrt(frames[m]);
      float bound = unrest(swing[m], error) * CLIP;
      float deviation = (level[m] - mean[m]) * perSd;

      if (frames[m] < 1) {
        mean[m] = Math.max(level[m], -CLIP * sd);
        frames[m] = 1;
        swing[m] = USUAL_SWING;

      } else {
        boolean gone =
            deviation < -CellConstants.FALL
                && Math.abs(level[m]) < mean[m] * 0.5f
                && frames[m] < memory * 0.5f;
        float count = Math.min((gone ? frames[m] * 0.5f : frames[m]) + 1, memory);
        float rate = 1 / count;
        float share = error * error;
        mean[m] +=
            clamp(
                    deviation,
                    -bound - Math.max(mean[m], 0) * perSd,
                    share * share * FIRST_CLIP + bound * CellConstants.RISE)
                * sd
                * rate;
        frames[m] = count;
        swing[m] += (Math.min(Math.max(deviation, 0), bound) - swing[m]) * rate;
      }
    }
  }

  @Override
  public long fingerprint(float[] cells) {
    Arrays.fill(hashes, 0);
    return fingerprintFrom(0, cells);
  }

  /** Goes on with a fingerprint from {@code start}, and ends it. */
  long fingerprintFrom(int start, float[] cells) {
    for (int m = start; m < cells.length; m++) {
      int hash = hashes[m % LANES] + Float.floatToRawIntBits(cells[m]);
      hashes[m % LANES] = (hash ^ hash >>> 15) * Bits.HASH_1;
    }
    long all = cells.length;
    for (int hash : hashes) {
      all = (all + hash) * Bits.HASH_2;
    }
    return all;
  }

  @Override
  public int nextAbove(float[] cells, float threshold, int from, int to) {
    int m = from;
    while (m < to && !(cells[m] > threshold)) {
      m++;
    }
    return m;
  }

  /** How many times the noise's deviation a cell surely has; at least 1. */
  private static float unrest(float swing, float error) {
    float found = (swing - error * SWING_DOUBT) * (1 / USUAL_SWING);
    return found < 1 ? 1 : found;
  }

  private static float clamp(float value, float low, float high) {
    return value < low ? low : value > high ? high : value;
  }
}
