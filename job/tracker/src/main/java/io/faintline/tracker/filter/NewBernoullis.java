package io.faintline.tracker.filter;

import io.faintline.tracker.kernels.ParticleKernels;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Turns the Poisson mass that explains a cell into a Bernoulli. Few Poisson particles lie in any
 * one cell, so their copies are regularised: they keep their age and, with a jitter, their
 * velocity, while position and gain are drawn afresh given the cell. So is all of the share born in
 * this frame.
 */
final class NewBernoullis {
  private static final int SPARE_CLOUDS = 8;

  /** The jitter on a copy's velocity, as a share of the spread of new objects' velocities. */
  private static final float VELOCITY_JITTER = 0.4f;

  private final ParticleKernels kernels;
  private final Births births;
  private final Resampling resampling;
  private final Deque<ParticleCloud> spares = new ArrayDeque<>();
  private final ParticleCloud parents = new ParticleCloud();
  private float[] noise = {};

  /** Per slot its first Poisson particle, and per particle the next in its cell; -1 ends a list. */
  private int[] first = {};

  private int[] next = {};

  NewBernoullis(ParticleKernels kernels, Births births, Resampling resampling) {
    this.kernels = kernels;
    this.births = births;
    this.resampling = resampling;
  }

  /** Keeps a cloud that is no longer needed, to save allocating the next. */
  void release(ParticleCloud cloud) {
    if (spares.size() < SPARE_CLOUDS) {
      spares.push(cloud);
    }
  }

  /** Lists the Poisson particles by cell, for the calls of {@link #found} that follow. */
  void index(ParticleCloud poisson, Footprint footprint, AssociationGraph graph) {
    first = Scratch.atLeast(first, graph.slots);
    next = Scratch.atLeast(next, poisson.size);
    Arrays.fill(first, 0, graph.slots, -1);
    for (int i = 0; i < poisson.size; i++) {
      int s = graph.slot[footprint.firstEdge + footprint.edge[i]];
      next[i] = first[s];
      first[s] = i;
    }
  }

  /** Returns the cloud of a slot's new Bernoulli, and takes its mass out of the slot. */
  ParticleCloud found(
      ParticleCloud poisson,
      Footprint footprint,
      CellWeights cells,
      int slot,
      int size,
      Scan scan) {
    ParticleCloud cloud = spares.isEmpty() ? new ParticleCloud() : spares.pop();
    cloud.resize(size);
    Arrays.fill(cloud.weight, 0, size, 1f / size);
    double carriedShare = cells.carried[slot] / (cells.carried[slot] + cells.born[slot]);
    int copies =
        ParticleKernels.LANES * (int) Math.round(carriedShare * size / ParticleKernels.LANES);
    if (copies > 0) {
      collectParents(poisson, footprint.loud, slot);
      resampling.draw(parents, cloud, 0, copies, scan.draws());
      jitterVelocities(cloud, copies, scan);
    }
    births.launch(cloud, copies, scan.motion(), scan.draws());
    births.settle(
        cloud, 0, size, cells.cell[slot], cells.power[slot], scan.locator(), scan.draws());
    cells.carried[slot] = 0;
    cells.born[slot] = 0;
    return cloud;
  }

  private void collectParents(ParticleCloud poisson, float[] loud, int slot) {
    int count = 0;
    double total = 0;
    for (int i = first[slot]; i >= 0; i = next[i]) {
      count++;
      total += loud[i];
    }
    if (parents.x.length < count) {
      parents.resize(poisson.size);
    }
    parents.size = count;
    int k = 0;
    for (int i = first[slot]; i >= 0; i = next[i]) {
      for (int field = 0; field < ParticleCloud.FIELDS; field++) {
        parents.field(field)[k] = poisson.field(field)[i];
      }
      parents.weight[k++] = (float) (loud[i] / total);
    }
  }

  /** A step that would leave the velocities of new objects distributed as they are. */
  private void jitterVelocities(ParticleCloud cloud, int copies, Scan scan) {
    noise = Scratch.atLeast(noise, copies);
    float keep = (float) Math.sqrt(1 - VELOCITY_JITTER * VELOCITY_JITTER);
    float sd = (float) (VELOCITY_JITTER * scan.motion().birthSpeedSd());
    kernels.normals(noise, copies, scan.draws().nextLong());
    kernels.combine(cloud.vx, keep, noise, sd, 0, copies);
    kernels.normals(noise, copies, scan.draws().nextLong());
    kernels.combine(cloud.vy, keep, noise, sd, 0, copies);
  }
}
