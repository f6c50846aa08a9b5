package io.faintline.tracker.filter;

/**
 * The sparse problem that belief propagation solves. An edge joins a Bernoulli to a cell in which it
 * has particles; only cells that something touches have a slot. All the likelihoods of one cell
 * carry a common factor, which cancels.
 */
final class AssociationGraph {
  int bernoullis;

  /** Bernoulli j has the edges from {@code firstEdge[j]} up to {@code firstEdge[j + 1]}. */
  int[] firstEdge = {0};

  /** Per Bernoulli, the weight of contributing to no cell: B0. */
  double[] silent = {};

  /** Per edge, the slot of its cell. */
  int[] slot = {};

  /** Per edge, the weight of contributing to that cell: B. */
  double[] loud = {};

  int slots;

  /** Per slot, the weight of no Bernoulli contributing: 1 + D. */
  double[] unclaimed = {};
}
