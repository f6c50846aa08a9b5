package io.faintline.tracker.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.faintline.tracker.kernels.CellKernels.CellStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellKernelsTest {
  private static final float[] AWKWARD = {
    0,
    -0f,
    Float.NaN,
    Float.POSITIVE_INFINITY,
    Float.NEGATIVE_INFINITY,
    Float.MIN_VALUE,
    3e38f,
    -1e9f
  };

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 15, 16, 17, 63, 511, 513, 1100})
  void vectorAndScalarGiveTheSameBits(int size) {
    assertThat(everything(Kernels.VECTOR.cells(), size))
        .isEqualTo(everything(Kernels.SCALAR.cells(), size));
  }

  /** Runs every kernel on cells that start off a vector's boundary, and lists all their bits. */
  private static List<Integer> everything(CellKernels kernels, int size) {
    SplittableRandom random = new SplittableRandom(size);
    int from = 3;
    int to = from + size;
    int length = to + 2;
    CellStatistics map = map(length);
    float[] out = new float[length];
    float[] sums = new float[length];
    float[] counts = new float[length];
    float[] totals = new float[2];
    List<Integer> bits = new ArrayList<>();
    for (int frame = 0; frame < 24; frame++) {
      float[] in = new float[length];
      for (int m = 0; m < length; m++) {
        float clutter = m % 5 == 0 && frame < 12 ? 9 : 0;
        in[m] = (float) random.nextGaussian() * (m % 7 == 0 ? 4 : 1) + clutter;
      }
      in[random.nextInt(length)] = frame % 2 == 0 ? Float.NaN : Float.NEGATIVE_INFINITY;
      kernels.excesses(map, in, out, 1.2f, frame + 1, from, to);
      kernels.tally(in, 2, sums, counts, totals, from, to);
      kernels.learn(map, in, 1.2f, 16, from, to);
      collect(bits, sums, counts, totals, out, map.mean(), map.frames(), map.swing());

      in[random.nextInt(length)] = AWKWARD[frame % AWKWARD.length];
      bits.add(Long.hashCode(kernels.fingerprint(in)));
      kernels.powers(in, out, 0.7f, frame % 3 == 0, from, to);
      collect(bits, out);
      kernels.logarithms(in, out, frame % 3 == 0, from, to);
      collect(bits, out);
      kernels.exponentials(in, out, 2.5f, -0.5f, from, to);
      bits.add(kernels.nextAbove(out, 1e4f, from, to));
      collect(bits, out);
      kernels.subtract(in, 0.3f, sums, from, to);
      kernels.eighthRoots(in, out, 0.02f, from, to);

      kernels.ramp(in, in, 0.5f, 1, -2, 4, from, to);
      collect(bits, in, out);
    }
    return bits;
  }

  private static void collect(List<Integer> bits, float[]... arrays) {
    for (float[] array : arrays) {
      for (float value : array) {
        bits.add(Float.floatToIntBits(value));
      }
    }
  }

  private static CellStatistics map(int cells) {
    return new CellStatistics(new float[cells], new float[cells], new float[cells]);
  }

  @ParameterizedTest
  @EnumSource
  void logarithmAndExponentialFollowTheLibrarys(Kernels choice) {
    float[] in = new float[200];
    float[] logarithms = new float[in.length];
    float[] back = new float[in.length];
    for (int m = 0; m < in.length; m++) {
      in[m] = (float) Math.pow(1.13, m - 100);
    }
    choice.cells().logarithms(in, logarithms, true, 0, in.length);
    choice.cells().exponentials(logarithms, back, 0.5f, 0, 0, in.length);

    for (int m = 0; m < in.length; m++) {
      assertThat((double) logarithms[m]).isCloseTo(2 * Math.log(in[m]), within(1e-5));
      assertThat(back[m]).isCloseTo(in[m], withinPercentage(0.01));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aMeanIsTheAverageUntilTheLevelFallsForGood(Kernels choice) {
    CellStatistics map = map(40);
    float[] level = new float[40];
    for (float value : new float[] {10, 11, 9.5f, 10.5f}) {
      Arrays.fill(level, value);
      choice.cells().learn(map, level, 1, 100, 0, 40);
    }
    assertThat(map.mean()[5]).isCloseTo(10.25f, within(1e-5f));

    Arrays.fill(level, 0.25f);
    choice.cells().learn(map, level, 1, 100, 0, 40);
    assertThat(map.mean()[5]).as("a third of the way").isCloseTo(6.917f, within(1e-3f));
    for (int frame = 0; frame < 12; frame++) {
      choice.cells().learn(map, level, 1, 100, 0, 40);
    }
    assertThat(map.mean()[5]).as("within half a deviation").isCloseTo(0.25f, within(0.5f));
  }
}
