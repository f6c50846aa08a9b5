package io.faintline.tracker.filter;

import static io.faintline.tracker.filter.Posteriors.add;
import static io.faintline.tracker.filter.Posteriors.cloud;
import static io.faintline.tracker.filter.Posteriors.row;
import static io.faintline.tracker.filter.Posteriors.still;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faintline.tracker.SensorProfile;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class RecyclingTest {
  private static final int PARTICLES = 1024;

  /** A frame of missing cells changes no weight, so all that moves mass is recycling. */
  @Property(tries = 100, seed = "7")
  void keepsTheExpectedNumberOfObjectsInEveryCell(
      @ForAll @Size(max = 8) List<@DoubleRange(min = 0.01, max = 0.3) Double> existences,
      @ForAll @DoubleRange(min = 0.01, max = 3) double undetected,
      @ForAll @IntRange(min = 1, max = 8) int limit,
      @ForAll long seed) {
    PmbState state = new PmbState();
    double[] before = new double[existences.size() + 1];
    for (int j = 0; j < existences.size(); j++) {
      add(state, existences.get(j), cloud(5, j + 1));
      before[j + 1] = existences.get(j);
    }
    state.poisson = cloud(5, 0);
    state.undetected = undetected;
    before[0] = undetected;
    float[] missing = new float[before.length];
    Arrays.fill(missing, Float.NaN);
    SensorProfile profile =
        SensorProfile.preset("paper")
            .with("particles.poisson", "" + PARTICLES)
            .with("limits.bernoullis", "" + limit);

    new PmbFilter(profile).step(state, row(missing), still(1, 0.1), seed);

    double[] after = new double[before.length];
    deposit(state.poisson, state.undetected, after);
    state.bernoullis.forEach(bernoulli -> deposit(bernoulli.cloud, bernoulli.existence, after));
    assertThat(Arrays.stream(after).sum()).isCloseTo(Arrays.stream(before).sum(), within(1e-5));
    assertThat(after).containsExactly(before, within(1.01 * state.undetected / PARTICLES));
    assertThat(state.bernoullis).hasSizeLessThanOrEqualTo(limit).allMatch(b -> b.existence >= 0.1);
  }

  private static void deposit(ParticleCloud cloud, double mass, double[] cells) {
    for (int i = 0; i < cloud.size; i++) {
      cells[(int) cloud.x[i]] += mass * cloud.weight[i];
    }
  }
}
