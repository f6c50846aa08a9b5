package io.faintline.tracker.filter;

import io.faintline.tracker.kernels.ParticleKernels;
import java.util.ArrayList;
import java.util.List;

/** Takes each Bernoulli's moments, and then resamples those that need it. */
final class Estimation {
  /** A cloud is resampled when it is worth less than this share of the particles that it wants. */
  private static final double DEPLETED = 0.5;

  /** For this many frames, later cells still sharpen when a Bernoulli's object was born. */
  private static final int DATING_FRAMES = 8;

  private static final int EARLIEST_FRAMES = 32;
  private static final double[] UNDATED = {};

  private final Moments moments;
  private final Resampling resampling;
  private final ParticleBudget budget;

  Estimation(ParticleKernels kernels, Resampling resampling, ParticleBudget budget) {
    moments = new Moments(kernels);
    this.resampling = resampling;
    this.budget = budget;
  }

  List<Component> components(PmbState state, Scan scan) {
    List<Component> components = new ArrayList<>(state.bernoullis.size());
    int ceiling = budget.ceiling(state.bernoullis.size());
    for (Bernoulli bernoulli : state.bernoullis) {
      ParticleCloud cloud = bernoulli.cloud;
      moments.measure(cloud);
      double[] earlier = bernoulli.frames <= DATING_FRAMES ? existedEarlier(bernoulli) : UNDATED;
      components.add(
          moments.component(
              bernoulli.label,
              bernoulli.existence,
              bernoulli.predictedExistence,
              earlier,
              scan.locator()));
      int wanted = budget.wanted(bernoulli, ceiling);
      if (bernoulli.effectiveSize < DEPLETED * wanted
          || cloud.size > Math.min(ceiling, 2 * wanted)) {
        resampling.renew(cloud, moments, wanted, scan.draws());
      }
    }
    return components;
  }

  private static double[] existedEarlier(Bernoulli bernoulli) {
    ParticleCloud cloud = bernoulli.cloud;
    double[] older = new double[EARLIEST_FRAMES];
    for (int i = 0; i < cloud.size; i++) {
      int earlier = Math.min(EARLIEST_FRAMES, (int) cloud.age[i] - bernoulli.frames);
      if (earlier > 0) {
        older[earlier - 1] += cloud.weight[i];
      }
    }
    for (int k = EARLIEST_FRAMES - 2; k >= 0; k--) {
      older[k] += older[k + 1];
    }
    return older;
  }
}
