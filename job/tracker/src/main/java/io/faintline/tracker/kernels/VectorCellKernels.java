package io.faintline.tracker.kernels;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;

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
  private static final int LANES = ParticleKernels.LANES;
  private static final VectorSpecies<Float> F =
      FloatVector.SPECIES_PREFERRED.length() > LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> I = F.withLanes(int.class);
  private static final int WIDTH = F.length();

  /** Cells per pass of a kernel that takes several, so that they stay in the first-level cache. */
  private static final int BLOCK = 512;

  private final ScalarCellKernels rest = new ScalarCellKernels();
  private final float[] unrests = new float[BLOCK];
  private final float[] beliefs = new float[BLOCK];
  private final float[] errors = new float[BLOCK];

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
  public void ramp(
      float[] in, float[] out, float slope, float offset, float low, float high, int from, int to) {
    int end = from + F.loopBound(to - from);
    for (int m = from; m < end; m += WIDTH) {
      FloatVector value = FloatVector.fromArray(F, in, m).mul(slope).add(offset);
      value
          .blend(low, value.compare(LT, low))
          .blend(high, value.compare(GT, high))
          .intoArray(out, m);
    }
    rest.ramp(in, out, slope, offset, low, high, end, to);
  }

  @Override
  public void eighthRoots(float[] in, float[] out, float least, int from, int to) {
    int end = from + F.loopBound(to - from);
    for (int m = from; m < end; m += WIDTH) {
      FloatVector value = FloatVector.fromArray(F, in, m);
      value.blend(least, value.compare(LT, least)).sqrt().sqrt().sqrt().intoArray(out, m);
    }
    rest.eighthRoots(in, out, least, end, to);
  }

  @Override
  public void subtract(float[] cells, float base, float[] line, int from, int to) {
    int end = from + F.loopBound(to - from);
    for (int m = from; m < end; m += WIDTH) {
      FloatVector floor = FloatVector.fromArray(F, line, m - from).add(base);
      FloatVector.fromArray(F, cells, m).sub(floor).intoArray(cells, m);
    }
    for (int m = end; m < to; m++) {
      cells[m] -= line[m - from] + base;
    }
  }

  @Override
  public void tally(
      float[] cells, float bound, float[] sums, float[] counts, float[] totals, int from, int to) {
    int whole = (to - from) & -LANES;
    FloatVector one = FloatVector.broadcast(F, 1f);
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector sum = FloatVector.zero(F);
      FloatVector count = sum;
      for (int i = lane; i < whole; i += LANES) {
        FloatVector value = FloatVector.fromArray(F, cells, from + i);
        VectorMask<Float> missing = value.compare(NE, value);
        value =
            value
                .blend(-bound, value.compare(LT, -bound))
                .blend(bound, value.compare(GT, bound))
                .blend(0f, missing);
        FloatVector seen = one.blend(0f, missing);
        FloatVector.fromArray(F, sums, i).add(value).intoArray(sums, i);
        FloatVector.fromArray(F, counts, i).add(seen).intoArray(counts, i);
        sum = sum.add(value);
        count = count.add(seen);
      }
      sum.intoArray(rest.partial, lane);
      count.intoArray(rest.partial, LANES + lane);
    }
    rest.tallyFrom(from + whole, cells, bound, sums, counts, totals, from, to);
  }

  @Override
  public void excesses(
      CellStatistics map, float[] level, float[] out, float sd, float age, int from, int to) {
    int end = from + F.loopBound(to - from);
    for (int start = from; start < end; start += BLOCK) {
      int count = Math.min(BLOCK, end - start);
      measureUnrest(map, start, count);
      measureBelief(map, sd, start, count);
      subtractClutter(map, level, out, sd, age, start, count);
    }
    rest.excesses(map, level, out, sd, age, end, to);
  }

  private void measureBelief(CellStatistics map, float sd, int start, int n) {
    float[] mean = map.mean();
    float[] frames = map.frames();
    float perSd = 1 / sd;
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector root = FloatVector.fromArray(F, frames, start + i).sqrt();
      FloatVector size = FloatVector.fromArray(F, mean, start + i);
      FloatVector belief =
          size.blend(size.mul(-0.5f), size.compare(LT, 0f))
              .mul(root)
              .mul(perSd)
              .sub(DOUBT)
              .mul(CellConstants.CONVICTION);
      belief
          .blend(0f, belief.compare(LT, 0f))
          .blend(1f, belief.compare(GT, 1f))
          .intoArray(beliefs, i);
    }
  }

  private void subtractClutter(
      CellStatistics map, float[] level, float[] out, float sd, float age, int start, int n) {
    float[] means = map.mean();
    float settled = 1 / (age * age);

    for (int i = 0; i < n; i += WIDTH) {
      FloatVector error = FloatVector.fromArray(F, errors, i);
      FloatVector share = error.mul(error);
      FloatVector belief = FloatVector.fromArray(F, beliefs, i);
      FloatVector mean = FloatVector.fromArray(F, means, start + i);
      FloatVector floor = share.mul(FIRST_FRAMES);
      floor = floor.blend(1f, floor.compare(GT, 1f)).blend(0f, mean.compare(LE, 0f));
      FloatVector margin =
          share.mul(share).sub(settled).max(0).mul(FIRST_FRAMES).add(belief.mul(share));
      FloatVector.fromArray(F, level, start + i)
          .sub(belief.blend(floor, belief.compare(LT, floor)).mul(mean))
          .div(FloatVector.fromArray(F, unrests, i))
          .sub(margin.mul(CellConstants.CLIP * sd))
          .intoArray(out, start + i);
    }
  }

  @Override
  public void learn(CellStatistics map, float[] level, float sd, float memory, int from, int to) {
    int end = from + F.loopBound(to - from);
    for (int start = from; start < end; start += BLOCK) {
      int count = Math.min(BLOCK, end - start);
      measureUnrest(map, start, count);
      average(map, level, sd, memory, start, count);
    }
    rest.learn(map, level, sd, memory, end, to);
  }

  private void measureUnrest(CellStatistics map, int start, int n) {
    float[] frames = map.frames();
    float[] swing = map.swing();
    for (int i = 0; i < n; i += WIDTH) {
      FloatVector error =
          FloatVector.broadcast(F, 1f).div(FloatVector.fromArray(F, frames, start + i).sqrt());
      error.intoArray(errors, i);
      FloatVector found =
          FloatVector.fromArray(F, swing, start + i)
              .sub(error.mul(CellConstants.SWING_DOUBT))
              .mul(1 / USUAL_SWING);
      found.blend(1f, found.compare(LT, 1f)).intoArray(unrests, i);
    }
  }

  private void average(
      CellStatistics map, float[] level, float sd, float memory, int start, int n) {
    float[] means = map.mean();
    float[] frames = map.frames();
    float[] swings = map.swing();
    float perSd = 1 / sd;
    for (int i = 0; i < n; i += WIDTH) {
      int m = start + i;
      FloatVector value = FloatVector.fromArray(F, level, m);
      FloatVector before = FloatVector.fromArray(F, frames, m);
      FloatVector mean = FloatVector.fromArray(F, means, m);
      FloatVector swing = FloatVector.fromArray(F, swings, m);
      VectorMask<Float> missing = value.compare(NE, value);
      VectorMask<Float> first = before.compare(LT, 1f);
      FloatVector deviation = value.sub(mean).mul(perSd);
      FloatVector kept = before.mul(0.5f).blend(before, deviation.compare(GE, -CellConstants.FALL));
      kept =
          kept.blend(before, value.abs().compare(GE, mean.mul(0.5f)))
              .blend(before, before.compare(GE, memory * 0.5f));
      FloatVector count = kept.add(1).min(memory).blend(1f, first);
      FloatVector rate = FloatVector.broadcast(F, 1f).div(count);
      FloatVector share = FloatVector.fromArray(F, errors, i);
      share = share.mul(share);
      FloatVector bound = FloatVector.fromArray(F, unrests, i).mul(CellConstants.CLIP);
      FloatVector upper =
          share.mul(share).mul(CellConstants.FIRST_CLIP).add(bound.mul(CellConstants.RISE));
      FloatVector lower = bound.neg().sub(mean.max(0).mul(perSd));
      FloatVector step = deviation.max(lower).min(upper).mul(sd).mul(rate);
      FloatVector rise = deviation.max(0).min(bound).sub(swing).mul(rate);
      mean.add(step)
          .blend(value.max(-CellConstants.CLIP * sd), first)
          .blend(mean, missing)
          .intoArray(means, m);
      count.blend(before, missing).intoArray(frames, m);
      swing.add(rise).blend(USUAL_SWING, first).blend(swing, missing).intoArray(swings, m);
    }
  }

  @Override
  public long fingerprint(float[] cells) {
    int whole = cells.length & -LANES;
    int[] hashes = rest.hashes;
    Arrays.fill(hashes, 0);
    for (int m = 0; m < whole; m += WIDTH) {
      IntVector hash =
          IntVector.fromArray(I, hashes, m % LANES)
              .add(FloatVector.fromArray(F, cells, m).reinterpretAsInts());
      hash.lanewise(XOR, hash.lanewise(LSHR, 15)).mul(Bits.HASH_1).intoArray(hashes, m % LANES);
    }
    return rest.fingerprintFrom(whole, cells);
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
