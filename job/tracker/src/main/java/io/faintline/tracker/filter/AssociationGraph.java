package io.faintline.tracker.filter;

/**
 * The sparse problem that belief propagation solves. An edge joins a Bernoulli to a cell in which
 * it has particles; only cells that something touches have a slot. All the likelihoods of one cell
 * carry a common factor, which cancels.
 */
public final class AssociationGraph {
  public int bernoullis;

  /** Bernoulli j has the edges from {@code firstEdge[j]} up to {@code firstEdge[j + 1]}. */
  public int[] firstEdge = {0};

  /** Per Bernoulli, the weight of contributing to no cell: B0. */
  public double[] silent = {};

  /** Per edge, the slot of its cell. */
  public int[] slot = {};

  /** Per edge, the weight of contributing to that cell: B. */
  public double[] loud = {};

  public int slots;

  /** Per slot, the weight of no Bernoulli contributing: 1 + D. */
  public double[] unclaimed = {};
}
