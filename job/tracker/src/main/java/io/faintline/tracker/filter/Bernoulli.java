package io.faintline.tracker.filter;

/** One object that may exist. */
final class Bernoulli {
  final long label;
  final ParticleCloud cloud;
  double existence;

  /** Frames since its first. */
  int frames;

  // The rest holds within one frame only, and is not stored.

  double predictedExistence;

  /** How many equally weighted particles the cloud is worth. */
  double effectiveSize;

  /** How many equally likely cells the predicted cloud is worth. */
  double effectiveCells;

  Bernoulli(long label, ParticleCloud cloud, double existence) {
    this.label = label;
    this.cloud = cloud;
    this.existence = existence;
    effectiveSize = cloud.size;
  }
}
