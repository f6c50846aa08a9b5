package io.faintline.tracker.filter;

/**
 * The moments of one Bernoulli after a frame, in the units of tracks.
 *
 * @param label names the Bernoulli for as long as the filter holds it; never reused
 * @param existence the probability that it exists
 * @param predictedExistence the same before this frame was seen; 0 in its first frame
 * @param mean the estimate of x, y, vx and vy
 * @param covariance 4 x 4, row by row
 * @param gain the mean of its power over the noise's
 * @param existedEarlier given that it exists, the probabilities that the object was already there
 *     1, 2, ... frames before this Bernoulli's first; empty where the filter has nothing new to say
 */
public record Component(
    long label,
    double existence,
    double predictedExistence,
    double[] mean,
    double[] covariance,
    double gain,
    double[] existedEarlier) {
  private static final double[] NOTHING = {};

  /** Creates a component that says nothing of the time before its first frame. */
  public Component(
      long label,
      double existence,
      double predictedExistence,
      double[] mean,
      double[] covariance,
      double gain) {
    this(label, existence, predictedExistence, mean, covariance, gain, NOTHING);
  }
}
