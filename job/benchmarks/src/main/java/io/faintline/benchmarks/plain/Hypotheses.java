package io.faintline.benchmarks.plain;

import java.util.stream.IntStream;

/** What one component, a Bernoulli or the Poisson part, may have done in one frame. */
final class Hypotheses {
  static final int OUTSIDE = -1;

  /** Far above any exponent in the paper's scenarios, and below a double's overflow. */
  private static final double MAX_EXPONENT = 600;

  final Density density;
  final int[] cellOf;

  /** The mean of 1 + gain that the component puts into each cell. */
  final double[] expected;

  /** Per sample: the probability q that it contributes, and q times the likelihood ratio. */
  final double[] share;

  final double[] evidence;

  /** The weight of contributing to each cell, and the cells where it is above zero. */
  final double[] beta;

  int[] reach = new int[0];

  /** The weight of contributing to no cell. */
  double betaNone = 1;

  Hypotheses(Density density, int rows, int cols) {
    this.density = density;
    cellOf = new int[density.count()];
    share = new double[density.count()];
    evidence = new double[density.count()];
    expected = new double[rows * cols];
    beta = new double[rows * cols];
    for (int sample = 0; sample < cellOf.length; sample++) {
      double col = density.get(sample, Density.X);
      double row = density.get(sample, Density.Y);
      if (row < 0 || row >= rows || col < 0 || col >= cols) {
        cellOf[sample] = OUTSIDE;
        density.scale(sample, 0);
      } else {
        cellOf[sample] = ((int) row) * cols + (int) col;
        expected[cellOf[sample]] +=
            density.weight(sample) * (1 + density.get(sample, Density.GAIN));
      }
    }
  }

  void weigh(float[] amplitudes, double[] expectedOfAll) {
    for (int sample = 0; sample < cellOf.length; sample++) {
      int cell = cellOf[sample];
      if (cell != OUTSIDE) {
        double s = 1 + density.get(sample, Density.GAIN);
        double power = 0.5 * amplitudes[cell] * amplitudes[cell];
        share[sample] = s / (s + Math.max(0, expectedOfAll[cell] - expected[cell]));
        evidence[sample] = share[sample] / s * Math.exp(Math.min(MAX_EXPONENT, power - power / s));
        beta[cell] += density.weight(sample) * evidence[sample];
        betaNone -= density.weight(sample) * share[sample];
      }
    }
    reach = IntStream.range(0, beta.length).filter(cell -> beta[cell] > 0).toArray();
  }

  /** The weight of all hypotheses but that of one cell, given the cells' messages. */
  double without(int excluded, double[] messages) {
    double sum = betaNone;
    for (int k = 0; k < reach.length; k++) {
      sum += reach[k] == excluded ? 0 : beta[reach[k]] * messages[k];
    }
    return sum;
  }
}
