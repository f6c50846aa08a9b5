package io.faintline.tracker.filter;

import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.settings.FilterKeys;
import io.faintline.tracker.settings.FilterKeys.FilterKind;
import java.util.ArrayList;
import java.util.List;

/**
 * Weighs every particle against its cell. A particle with power s = 1 + gain contributes with
 * probability q = s / (s + S), where S is the mean power of all other components in that cell.
 * PMBF-A is the same with q = 1.
 */
final class Contributions {
  /** So much other power that q = 0: in a blind cell a particle keeps its weight. */
  private static final float DROWNED = 1e20f;

  /** Successive particles add to different sums, so that no addition waits for the one before. */
  private static final int WAYS = 4;

  private final ParticleKernels kernels;
  private final boolean shared;
  private final float unseenSurvival;

  /** One for each Bernoulli, in their order, and then one for the Poisson part. */
  private final List<Footprint> footprints = new ArrayList<>();

  private float[] sums = {};
  private double[] meanPower = {};
  private float[] perEdge = {};
  private float[] perParticle = {};

  Contributions(ParticleKernels kernels, SensorProfile profile) {
    this.kernels = kernels;
    shared = FilterKeys.FILTER.in(profile) != FilterKind.PMBF_A;
    unseenSurvival = FilterKeys.SURVIVAL_UNSEEN.in(profile).floatValue();
  }

  /** Fills in the weights B, B0 and D; {@code birthPower} is the births' S in each cell. */
  List<Footprint> weigh(PmbState state, CellLocator locator, double birthPower, CellWeights cells) {
    int count = state.bernoullis.size();
    while (footprints.size() <= count) {
      footprints.add(new Footprint());
    }
    AssociationGraph graph = cells.graph;
    graph.bernoullis = count;
    graph.firstEdge = Scratch.atLeast(graph.firstEdge, count + 1);
    graph.silent = Scratch.atLeast(graph.silent, count);

    for (int j = 0; j < count; j++) {
      Bernoulli bernoulli = state.bernoullis.get(j);
      graph.firstEdge[j] = cells.edges;
      place(bernoulli.cloud, bernoulli.existence, footprints.get(j), locator, cells);
      bernoulli.effectiveCells = addMeanPower(footprints.get(j), graph, cells.bernoulliPower);
    }
    graph.firstEdge[count] = cells.edges;
    Footprint poisson = footprints.get(count);
    place(state.poisson, state.undetected, poisson, locator, cells);
    addMeanPower(poisson, graph, cells.poissonPower);

    for (int j = 0; j < count; j++) {
      Bernoulli bernoulli = state.bernoullis.get(j);
      Footprint footprint = footprints.get(j);
      split(bernoulli.cloud, bernoulli.existence, footprint, birthPower, cells);
      bernoulli.predictedExistence = bernoulli.existence * footprint.remaining;
      graph.silent[j] = 1 - bernoulli.predictedExistence + bernoulli.existence * footprint.silent;
    }
    split(state.poisson, state.undetected, poisson, 0, cells);
    for (int e = poisson.firstEdge; e < poisson.endEdge; e++) {
      cells.carried[graph.slot[e]] = graph.loud[e];
    }
    return footprints;
  }

  /** Returns q for a particle of the Poisson part with 1 + gain = scale. */
  double share(float scale, double bernoulliPower) {
    return shared && bernoulliPower > 0 ? scale / (scale + bernoulliPower) : 1;
  }

  /** Joins a cloud to its cells, and finds its mean power in each. */
  private void place(
      ParticleCloud cloud,
      double mass,
      Footprint footprint,
      CellLocator locator,
      CellWeights cells) {
    int n = cloud.size;
    footprint.edge = Scratch.atLeast(footprint.edge, n);
    footprint.power = Scratch.atLeast(footprint.power, n);
    footprint.loud = Scratch.atLeast(footprint.loud, n);
    locator.locate(cloud, footprint.edge);
    cells.reserve(n);
    int first = cells.edges;
    for (int i = 0; i < n; i++) {
      i = numberKnown(footprint.edge, i, n, cells.edgeOfCell, first);
      if (i < n) {
        footprint.edge[i] = cells.connect(footprint.edge[i]) - first;
      }
    }
    footprint.firstEdge = first;
    footprint.endEdge = cells.edges;

    int count = cells.edges - first;
    perEdge = Scratch.atLeast(perEdge, count);
    for (int k = 0; k < count; k++) {
      perEdge[k] = cells.markedPower(cells.graph.slot[first + k]);
    }
    kernels.gather(perEdge, footprint.edge, footprint.power, 0, n);
    perParticle = Scratch.atLeast(perParticle, n);
    footprint.remaining =
        kernels.contribute(
            cloud.weight, cloud.gain, footprint.power, unseenSurvival, perParticle, n);
    sums = Scratch.atLeast(sums, WAYS * count);
    sumByEdge(perParticle, footprint.edge, n);
    meanPower = Scratch.atLeast(meanPower, cells.edges);
    for (int k = 0; k < count; k++) {
      meanPower[first + k] = mass * takeSum(k);
    }
  }

  /** Replaces cells by their edges up to the first cell that has none, and returns its place. */
  private static int numberKnown(int[] cell, int from, int n, int[] edgeOfCell, int first) {
    for (int i = from; i < n; i++) {
      int edge = edgeOfCell[cell[i]] - first;
      if (edge < 0) {
        return i;
      }
      cell[i] = edge;
    }
    return n;
  }

  /** Adds a cloud's mean power to the cells' totals, and returns how many cells it is worth. */
  private double addMeanPower(Footprint footprint, AssociationGraph graph, double[] total) {
    double sum = 0;
    double squares = Double.MIN_NORMAL;
    for (int e = footprint.firstEdge; e < footprint.endEdge; e++) {
      total[graph.slot[e]] += meanPower[e];
      sum += meanPower[e];
      squares += meanPower[e] * meanPower[e];
    }
    return sum * sum / squares;
  }

  /** Splits a cloud's weights into the silent and the loud part, and sums the loud by cell. */
  private void split(
      ParticleCloud cloud, double mass, Footprint footprint, double birthPower, CellWeights cells) {
    int n = cloud.size;
    int first = footprint.firstEdge;
    int count = footprint.endEdge - first;
    for (int k = 0; k < count; k++) {
      int s = cells.graph.slot[first + k];
      double rest = cells.bernoulliPower[s] + cells.poissonPower[s] - meanPower[first + k];
      perEdge[k] = cells.blind[s] ? DROWNED : shared ? (float) (Math.abs(rest) + birthPower) : 0;
    }
    kernels.gather(perEdge, footprint.edge, perParticle, 0, n);
    footprint.silent =
        kernels.split(cloud.weight, cloud.gain, footprint.power, perParticle, footprint.loud, n);

    sumByEdge(footprint.loud, footprint.edge, n);
    for (int k = 0; k < count; k++) {
      double sum = takeSum(k);
      cells.graph.loud[first + k] = cells.blind[cells.graph.slot[first + k]] ? 0 : mass * sum;
    }
  }

  private void sumByEdge(float[] values, int[] edge, int n) {
    float[] sum = sums;
    for (int i = 0; i < n; i += WAYS) {
      sum[edge[i] * WAYS] += values[i];
      sum[edge[i + 1] * WAYS + 1] += values[i + 1];
      sum[edge[i + 2] * WAYS + 2] += values[i + 2];
      sum[edge[i + 3] * WAYS + 3] += values[i + 3];
    }
  }

  /** Returns the sum of one edge, and clears it for the next use. */
  private double takeSum(int k) {
    int at = k * WAYS;
    float total = (sums[at] + sums[at + 1]) + (sums[at + 2] + sums[at + 3]);
    sums[at] = 0;
    sums[at + 1] = 0;
    sums[at + 2] = 0;
    sums[at + 3] = 0;
    return total;
  }
}
