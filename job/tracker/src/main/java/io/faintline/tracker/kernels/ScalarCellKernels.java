package io.faintline.tracker.kernels;

import static io.faintline.tracker.kernels.CellConstants.CLIP;
import static io.faintline.tracker.kernels.CellConstants.CLUTTER_MARGIN;
import static io.faintline.tracker.kernels.CellConstants.CONVICTION;
import static io.faintline.tracker.kernels.CellConstants.DOUBT;
import static io.faintline.tracker.kernels.CellConstants.DROP_ALARM;
import static io.faintline.tracker.kernels.CellConstants.DROP_CLIP;
import static io.faintline.tracker.kernels.CellConstants.DROP_SLACK;
import static io.faintline.tracker.kernels.CellConstants.EXPONENT_LIMIT;
import static io.faintline.tracker.kernels.CellConstants.FIRST_CLIP;
import static io.faintline.tracker.kernels.CellConstants.LN_2;
import static io.faintline.tracker.kernels.CellConstants.ROOT_HALF_BITS;
import static io.faintline.tracker.kernels.CellConstants.SWING_CLIP;
import static io.faintline.tracker.kernels.CellConstants.SWING_DOUBT;
import static io.faintline.tracker.kernels.CellConstants.USUAL_SWING;

/** The cell kernels as plain loops: the definition of what the vector kernels compute. */
final class ScalarCellKernels implements CellKernels {
  @Override
  public void powers(float[] in, float[] out, float factor, boolean square, int from, int to) {
    for (int m = from; m < to; m++) {
      float value = in[m] * factor;
      out[m] = clamp(square ? value * value : value, 0, MAX_POWER);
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
      out[m] = Math.min(series * whole, MAX_POWER);
    }
  }

  @Override
  public void subtract(float[] cells, float base, float[] line, int first, int from, int to) {
    for (int m = from; m < to; m++) {
      cells[m] -= line[m - first] + base;
    }
  }

  @Override
  public void beliefs(CellStatistics map, float[] out, float sd, float least, int from, int to) {
    float[] mean = map.mean();
    float[] frames = map.frames();
    float perSd = 1 / sd;
    for (int m = from; m < to; m++) {
      float errors = Math.abs(mean[m]) * (float) Math.sqrt(frames[m]) * perSd;
      out[m] = clamp((errors - DOUBT) * CONVICTION, least, 1);
    }
  }

  @Override
  public void excesses(
      CellStatistics map, float[] belief, float[] level, float[] out, float sd, int from, int to) {
    float[] mean = map.mean();
    float[] frames = map.frames();
    float[] swing = map.swing();
    for (int m = from; m < to; m++) {
      float share = 1 / frames[m];
      float margin = (belief[m] * CLUTTER_MARGIN + share * FIRST_MARGIN) * share * sd;
      out[m] = (level[m] - belief[m] * mean[m]) / unrest(swing[m], share) - margin;
    }
  }

  @Override
  public void learn(CellStatistics map, float[] level, float sd, float memory, int from, int to) {
    float[] mean = map.mean();
    float[] frames = map.frames();
    float[] swing = map.swing();
    float[] drop = map.drop();
    float perSd = 1 / sd;
    for (int m = from; m < to; m++) {
      if (!(Math.abs(level[m]) < Float.POSITIVE_INFINITY)) {
        continue;
      }
      float share = 1 / frames[m];
      float unrest = unrest(swing[m], share);
      float deviation = (level[m] - mean[m]) * perSd;
      float fall = Math.max(drop[m] - Math.max(deviation, -DROP_CLIP) - unrest * DROP_SLACK, 0);
      fall = mean[m] > sd ? fall : 0;
      if (frames[m] == 0 || fall > DROP_ALARM) {
        mean[m] = Math.max(level[m], -CLIP * sd);
        frames[m] = 1;
        swing[m] = USUAL_SWING;
        drop[m] = 0;
      } else {
        float count = Math.min(frames[m] + 1, memory);
        float rate = 1 / count;
        float bound = unrest * CLIP;
        mean[m] += clamp(deviation, -bound, share * share * FIRST_CLIP + bound) * sd * rate;
        frames[m] = count;
        swing[m] += (clamp(deviation, 0, unrest * SWING_CLIP) - swing[m]) * rate;
        drop[m] = fall;
      }
    }
  }

  @Override
  public void bend(float[] cells, float[] knots, float[] slopes, int pieces, int from, int to) {
    for (int m = from; m < to; m++) {
      float sum = 0;
      // The pieces past the value would add zeros. NaN fails the comparison, so it goes through.
      for (int k = 0; k < pieces && !(cells[m] < knots[k]); k++) {
        sum += (clamp(cells[m], knots[k], knots[k + 1]) - knots[k]) * slopes[k];
      }
      cells[m] = sum;
    }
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
  private static float unrest(float swing, float share) {
    return Math.max((swing - (float) Math.sqrt(share) * SWING_DOUBT) * (1 / USUAL_SWING), 1);
  }

  private static float clamp(float value, float low, float high) {
    return Math.min(Math.max(value, low), high);
  }
}
