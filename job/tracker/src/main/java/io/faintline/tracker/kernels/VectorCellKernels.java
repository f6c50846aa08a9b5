package io.faintline.tracker.kernels;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The cell kernels on the Vector API; the scalar twin finishes what does not fill a vector. No
 * method takes or returns a vector, since one that the JIT did not inline would box it.
 */
final class VectorCellKernels implements CellKernels {
  private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
  private static final int WIDTH = F.length();

  /** Cells per pass of a kernel that takes several, so that they stay in the first-level cache. */
  private static final int BLOCK = 512;

  private final CellKernels rest = new ScalarCellKernels();
  private final float[] unrests = new float[BLOCK];
  private final float[] falls = new float[BLOCK];
  private final float[] unbent = new float[BLOCK];

  @Override
  public void powers(float[] in, float[] out, float factor, boolean square, int from, int to) {
    int end = from + F.loopBound(to - from);
    if (square) {
      for (int m = from; m < end; m += WIDTH) {
        FloatVector value = FloatVector.fromArray(F, in, m).mul(factor);
        FloatVector power = value.mul(value);
        power.blend(MAX_POWER, power.compare(GT, MAX_POWER)).intoArray(out, m);
      }
    } else {
      for (int m = from; m < end; m += WIDTH) {
        FloatVector.fromArray(F, in, m).mul(factor).max(0).min(MAX_POWER).intoArray(out, m);
      }
    }
    rest.powers(in, out, factor, square, end, to);
  }

  @Override
  public void logarithms(float[] in, float[] out, boolean square, int from, int to) {
    int end = from + F.loopBound(to - from);
    float factor = square ? 2 : 1;
    int kept = square ? Integer.MAX_VALUE : -1;
    for (int m = from; m < end; m += WIDTH) {
      IntVector bits = FloatVector.fromArray(F, in, m).reinterpretAsInts().and(kept);
      IntVector exponent = bits.sub(CellConstants.ROOT_HALF_BITS).lanewise(ASHR, 23);
      FloatVector mantissa = bits.sub(exponent.lanewise(LSHL, 23)).reinterpretAsFloats();
      FloatVector octaves = exponent.add(Bits.ROUNDER_BITS).reinterpretAsFloats().sub(Bits.ROUNDER);
      FloatVector s = mantissa.sub(1).div(mantissa.add(1));
      FloatVector ss = s.mul(s);
      FloatVector log = ss.mul(0.4f).add(2f / 3).mul(ss).add(2).mul(s);
      log = log.add(octaves.mul(CellConstants.LN_2)).mul(factor);
      FloatVector value = bits.reinterpretAsFloats();
      value
          .blend(Float.NEGATIVE_INFINITY, value.compare(LT, Float.MIN_NORMAL))
          .blend(log, value.compare(GE, Float.MIN_NORMAL))
          .intoArray(out, m);
    }
    rest.logarithms(in, out, square, end, to);
  }

  @Override
  public void exponentials(float[] in, float[] out, float slope, float offset, int from, int to) {
    int end = from + F.loopBound(to - from);
    for (int m = from; m < end; m += WIDTH) {
      FloatVector t = FloatVector.fromArray(F, in, m).mul(slope).add(offset).mul(Bits.LOG2_E);
      t = t.max(-CellConstants.EXPONENT_LIMIT).min(CellConstants.EXPONENT_LIMIT);
      FloatVector rounded = t.add(Bits.ROUNDER);
      FloatVector f = t.sub(rounded.sub(Bits.ROUNDER));
      FloatVector series = f.mul(Bits.EXP_4).add(Bits.EXP_3).mul(f).add(Bits.EXP_2);
      series = series.mul(f).add(Bits.EXP_1).mul(f).add(1);
      IntVector whole = rounded.reinterpretAsInts().lanewise(LSHL, 23).add(Bits.ONE_BITS);
      series.mul(whole.reinterpretAsFloats()).min(MAX_POWER).intoArray(out, m);
    }
    rest.exponentials(in, out, slope, offset, end, to);
  }

  @Override
  public void subtract(float[] cells, float base, float[] line, int first, int from, int to) {
    int end = from + F.loopBound(to - from);
    for (int m = from; m < end; m += WIDTH) {
      FloatVector floor = FloatVector.fromArray(F, line, m - first).add(base);
      FloatVector.fromArray(F, cells, m).sub(floor).intoArray(cells, m);
    }
    rest.subtract(cells, base, line, first, end, to);
  }

  @Override
  public void beliefs(CellStatistics map, float[] out, float sd, float least, int from, int to) {
    int end = from + F.loopBound(to - from);
    float[] mean = map.mean();
    float[] frames = map.frames();
    float perSd = 1 / sd;
    for (int m = from; m < end; m += WIDTH) {
      FloatVector root = FloatVector.fromArray(F, frames, m).sqrt();
      FloatVector errors = FloatVector.fromArray(F, mean, m).abs().mul(root).mul(perSd);
      FloatVector belief = errors.sub(CellConstants.DOUBT).mul(CellConstants.CONVICTION);
      belief.max(least).min(1).intoArray(out, m);
    }
    rest.beliefs(map, out, sd, least, end, to);
  }

  @Override
  public void excesses(
      CellStatistics map, float[] belief, float[] level, float[] out, float sd, int from, int to) {
    int end = from + F.loopBound(to - from);
    for (int start = from; start < end; start += BLOCK) {
      int count = Math.min(BLOCK, end - start);
      measureUnrest(map, start, count);
      subtractClutter(map, belief, level, out, sd, start, count);
    }
    rest.excesses(map, belief, level, out, sd, end, to);
  }

  private void subtractClutter(
      CellStatistics map, float[] belief, float[] level, float[] out, float sd, int start, int n) {
    float[] mean = map.mean();
    float[] frames = map.frames();
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector count = FloatVector.fromArray(F, frames, start + i);
      FloatVector share = FloatVector.broadcast(F, 1).div(count);
      FloatVector believed = FloatVector.fromArray(F, belief, start + i);
      FloatVector margin = believed.mul(CellConstants.CLUTTER_MARGIN);
      margin = margin.add(share.mul(FIRST_MARGIN)).mul(share).mul(sd);
      FloatVector.fromArray(F, level, start + i)
          .sub(believed.mul(FloatVector.fromArray(F, mean, start + i)))
          .div(FloatVector.fromArray(F, unrests, i))
          .sub(margin)
          .intoArray(out, start + i);
    }
  }

  @Override
  public void learn(CellStatistics map, float[] level, float sd, float memory, int from, int to) {
    int end = from + F.loopBound(to - from);
    for (int start = from; start < end; start += BLOCK) {
      int count = Math.min(BLOCK, end - start);
      measureUnrest(map, start, count);
      measureFalls(map, level, sd, start, count);
      average(map, level, sd, memory, start, count);
      restart(map, level, sd, start, count);
    }
    rest.learn(map, level, sd, memory, end, to);
  }

  private void measureUnrest(CellStatistics map, int start, int n) {
    float[] frames = map.frames();
    float[] swing = map.swing();
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector share =
          FloatVector.broadcast(F, 1).div(FloatVector.fromArray(F, frames, start + i));
      FloatVector.fromArray(F, swing, start + i)
          .sub(share.sqrt().mul(CellConstants.SWING_DOUBT))
          .mul(1 / CellConstants.USUAL_SWING)
          .max(1)
          .intoArray(unrests, i);
    }
  }

  /** Leaves infinity for a cell that has no frames yet, and NaN for one with nothing to learn. */
  private void measureFalls(CellStatistics map, float[] level, float sd, int start, int n) {
    float[] means = map.mean();
    float[] frames = map.frames();
    float[] drop = map.drop();
    float perSd = 1 / sd;
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector value = FloatVector.fromArray(F, level, start + i);
      FloatVector mean = FloatVector.fromArray(F, means, start + i);
      VectorMask<Float> unseen = FloatVector.fromArray(F, frames, start + i).compare(EQ, 0f);
      FloatVector fall =
          FloatVector.fromArray(F, drop, start + i)
              .sub(value.sub(mean).mul(perSd).max(-CellConstants.DROP_CLIP))
              .sub(FloatVector.fromArray(F, unrests, i).mul(CellConstants.DROP_SLACK))
              .max(0)
              .blend(0, mean.compare(LE, sd))
              .blend(Float.POSITIVE_INFINITY, unseen);
      FloatVector.broadcast(F, Float.NaN)
          .blend(fall, value.abs().compare(LT, Float.POSITIVE_INFINITY))
          .intoArray(falls, i);
    }
  }

  private void average(
      CellStatistics map, float[] level, float sd, float memory, int start, int n) {
    float[] means = map.mean();
    float[] frames = map.frames();
    float[] swings = map.swing();
    float[] drop = map.drop();
    float perSd = 1 / sd;
    for (int i = 0; i < n; i += WIDTH) {
      int m = start + i;
      FloatVector fall = FloatVector.fromArray(F, falls, i);
      VectorMask<Float> steady = fall.compare(LE, CellConstants.DROP_ALARM);
      FloatVector before = FloatVector.fromArray(F, frames, m);
      FloatVector mean = FloatVector.fromArray(F, means, m);
      FloatVector swing = FloatVector.fromArray(F, swings, m);
      FloatVector unrest = FloatVector.fromArray(F, unrests, i);
      FloatVector deviation = FloatVector.fromArray(F, level, m).sub(mean).mul(perSd);
      FloatVector count = before.add(1).min(memory);
      FloatVector share = FloatVector.broadcast(F, 1).div(before);
      FloatVector rate = FloatVector.broadcast(F, 1).div(count);
      FloatVector bound = unrest.mul(CellConstants.CLIP);
      FloatVector upper = share.mul(share).mul(CellConstants.FIRST_CLIP).add(bound);
      FloatVector step = deviation.max(bound.neg()).min(upper).mul(sd).mul(rate);
      FloatVector rise = deviation.max(0).min(unrest.mul(CellConstants.SWING_CLIP));
      mean.blend(mean.add(step), steady).intoArray(means, m);
      before.blend(count, steady).intoArray(frames, m);
      swing.blend(swing.add(rise.sub(swing).mul(rate)), steady).intoArray(swings, m);
      FloatVector.fromArray(F, drop, m).blend(fall, steady).intoArray(drop, m);
    }
  }

  /** Restarts are rare after the first frame, so the scalar twin does them. */
  private void restart(CellStatistics map, float[] level, float sd, int start, int n) {
    int i = nextAbove(falls, CellConstants.DROP_ALARM, 0, n);
    while (i < n) {
      rest.learn(map, level, sd, 1, start + i, start + i + 1);
      i = nextAbove(falls, CellConstants.DROP_ALARM, i + 1, n);
    }
  }

  @Override
  public void bend(float[] cells, float[] knots, float[] slopes, int pieces, int from, int to) {
    int end = from + F.loopBound(to - from);
    for (int start = from; start < end; start += BLOCK) {
      int count = Math.min(BLOCK, end - start);
      System.arraycopy(cells, start, unbent, 0, count);
      Arrays.fill(cells, start, start + count, 0);
      for (int k = 0; k < pieces; k++) {
        addPiece(cells, knots[k], knots[k + 1], slopes[k], start, count);
      }
    }
    rest.bend(cells, knots, slopes, pieces, end, to);
  }

  private void addPiece(float[] sum, float low, float high, float slope, int start, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector value = FloatVector.fromArray(F, unbent, i);
      FloatVector within =
          value.blend(low, value.compare(LT, low)).blend(high, value.compare(GT, high));
      FloatVector.fromArray(F, sum, start + i)
          .add(within.sub(low).mul(slope))
          .intoArray(sum, start + i);
    }
  }

  @Override
  public int nextAbove(float[] cells, float threshold, int from, int to) {
    int end = from + F.loopBound(to - from);
    int m = from;
    while (m < end && !FloatVector.fromArray(F, cells, m).compare(GT, threshold).anyTrue()) {
      m += WIDTH;
    }
    return rest.nextAbove(cells, threshold, m, to);
  }
}
