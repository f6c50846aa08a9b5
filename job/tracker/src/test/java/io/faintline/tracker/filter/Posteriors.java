package io.faintline.tracker.filter;

import io.faintline.tracker.Geometry;
import io.faintline.tracker.geometry.CellLocator;
import io.faintline.tracker.kernels.Kernels;
import io.faintline.tracker.measurement.CellFrames;
import io.faintline.tracker.measurement.NormalizedFrame;
import io.faintline.tracker.motion.Motion;
import java.util.Arrays;

/** Small posteriors and frames on a single row of unit cells, in which nothing moves. */
final class Posteriors {
  private Posteriors() {}

  /** Returns a cloud that is shared equally between the middles of the given cells. */
  static ParticleCloud cloud(float gain, int... cells) {
    ParticleCloud cloud = new ParticleCloud();
    cloud.resize(16 * cells.length);
    for (int i = 0; i < cloud.size; i++) {
      cloud.x[i] = cells[i % cells.length] + 0.5f;
    }
    Arrays.fill(cloud.y, 0.5f);
    Arrays.fill(cloud.gain, gain);
    Arrays.fill(cloud.weight, 1f / cloud.size);
    return cloud;
  }

  static void add(PmbState state, double existence, ParticleCloud cloud) {
    state.bernoullis.add(new Bernoulli(state.nextLabel++, cloud, existence));
  }

  static NormalizedFrame row(float... power) {
    return cells(Geometry.unit(1, power.length), power);
  }

  static NormalizedFrame cells(Geometry grid, float[] power) {
    return CellFrames.of(new CellLocator(Kernels.VECTOR.particles(), grid), power);
  }

  static Motion still(double survival, double births) {
    return new Motion(1, 1, 0, 0, 0, 0, 0, 0, survival, births, 0, 0.01, 1, 1, false);
  }
}
