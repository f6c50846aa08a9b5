package io.faintline.tracker.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faintline.tracker.Geometry;
import io.faintline.tracker.filter.Bernoulli;
import io.faintline.tracker.filter.ParticleCloud;
import io.faintline.tracker.geometry.CellLocator;
import io.faintline.tracker.kernels.Kernels;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.measurement.CellFrames;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Two cells, with powers 6 and 1/2; a Bernoulli has half its weight at each of two places. */
class IndependentUpdateTest {

  /** The kernels' exponential is good to 1e-4. */
  private static final Offset<Double> CLOSE = within(2e-4);

  @Test
  void multipliesTheOddsByTheMeanLikelihoodRatio() {
    Bernoulli split = bernoulli(0.3, 9, 0.5f, 1.5f);
    update(false, 0.5f, split, bernoulli(0.9, 4, 0.5f, 0.5f));

    double bright = ratio(6, 9, 1) / 2;
    double dark = ratio(0.5, 9, 1) / 2;
    assertThat(split.existence).isCloseTo(posterior(0.3, bright + dark), CLOSE);
    assertThat(8.0 * split.cloud.weight[0]).isCloseTo(bright / (bright + dark), CLOSE);
  }

  @Test
  void takesTheOthersExpectedPowerAsNoiseInSuperposition() {
    Bernoulli split = bernoulli(0.3, 9, 0.5f, 1.5f);
    Bernoulli settled = bernoulli(0.9, 4, 0.5f, 0.5f);
    update(true, 0.5f, split, settled);

    // In the second round the dark cell has already moved the first one's weight.
    double power = 0.3 * 9 / 2 / (0.7 + 0.3 * (1 + ratio(0.5, 9, 1)) / 2);
    assertThat(settled.existence).isCloseTo(posterior(0.9, ratio(6, 4, 1 + power)), CLOSE);
    assertThat(split.existence)
        .isCloseTo(posterior(0.3, (ratio(6, 9, 1 + 0.9 * 4) + ratio(0.5, 9, 1)) / 2), CLOSE);
  }

  @Test
  void learnsNothingFromAMissingCellAndLosesWhatLeavesTheGrid() {
    Bernoulli leaving = bernoulli(0.8, 9, 1.5f, 2.5f);
    update(false, Float.NaN, leaving);

    assertThat(leaving.existence).isCloseTo(0.4, CLOSE);
  }

  private static double ratio(double power, double gain, double noise) {
    return Math.exp(-power / (noise + gain)) / (noise + gain) / (Math.exp(-power / noise) / noise);
  }

  private static double posterior(double prior, double ratio) {
    return prior * ratio / (1 - prior + prior * ratio);
  }

  private static void update(boolean superposition, float second, Bernoulli... bernoullis) {
    ParticleKernels kernels = Kernels.SCALAR.particles();
    Geometry grid = Geometry.unit(1, 2);
    new IndependentUpdate(kernels, 1000, superposition)
        .apply(
            List.of(bernoullis),
            CellFrames.of(new CellLocator(kernels, grid), new float[] {6, second}),
            new CellLocator(kernels, grid));
  }

  private static Bernoulli bernoulli(double existence, float gain, float x0, float x1) {
    ParticleCloud cloud = new ParticleCloud();
    cloud.resize(16);
    Arrays.fill(cloud.x, 0, 8, x0);
    Arrays.fill(cloud.x, 8, 16, x1);
    Arrays.fill(cloud.y, 0.5f);
    Arrays.fill(cloud.gain, gain);
    Arrays.fill(cloud.weight, 1f / 16);
    return new Bernoulli(0, cloud, existence);
  }
}
