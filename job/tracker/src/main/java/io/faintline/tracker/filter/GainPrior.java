package io.faintline.tracker.filter;

import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.settings.FilterKeys;
import io.faintline.tracker.settings.FilterKeys.SnrSpread;

/**
 * The gain of a new object, before and after one cell has been seen, as tables over that cell's
 * power. They let the births' part of the update be a look-up, with no particles.
 *
 * <p>Likelihoods here, as in the kernels, are the density of the power times (1 + power).
 */
public final class GainPrior {
  /** Likelihoods are tabled at 2^5 powers an octave, and gains at 2^2. */
  private static final int FINE_SHIFT = 23 - 5;

  private static final int COARSE_SHIFT = 23 - 2;
  private static final int ONE_BITS = Float.floatToRawIntBits(1f);
  private static final int QUANTILES = 64;
  private static final int NODES = 160;

  /** Powers are held to this multiple of the greatest mean, so some object can explain any. */
  private static final float STRONGEST = 24;

  /** exp(-k / 16), as far as an empty cell's likelihood matters beside an object's. */
  private static final double[] DECAY = new double[16 * 128 + 1];

  static {
    for (int k = 0; k < DECAY.length; k++) {
      DECAY[k] = StrictMath.exp(-k / 16.0);
    }
  }

  private final float leastGain;
  private final float maxPower;
  private final double meanScale;
  private final double[] likelihood;
  private final float[] typicalScale;
  private final float[][] posterior;
  private final float[] prior;

  public GainPrior(SensorProfile profile) {
    double minDb = FilterKeys.SNR_MIN.in(profile);
    double maxDb = FilterKeys.SNR_MAX.in(profile);
    if (minDb > maxDb) {
      throw new InvalidInputException(
          "snr.min (" + minDb + " dB) must not be above snr.max (" + maxDb + " dB).");
    }
    double min = StrictMath.pow(10, minDb / 10);
    double max = Math.max(min * 1.001, StrictMath.pow(10, maxDb / 10));
    boolean linear = FilterKeys.SNR_SPREAD.in(profile) == SnrSpread.LINEAR;
    leastGain = (float) min;
    maxPower = (float) (STRONGEST * (1 + max));

    // Quadrature on intervals that are equal in log(1 + gain), the scale of the likelihood.
    double[] bounds = new double[NODES + 1];
    for (int k = 0; k <= NODES; k++) {
      bounds[k] = min + (1 + min) * (StrictMath.pow((1 + max) / (1 + min), (double) k / NODES) - 1);
    }
    double[] mass = new double[NODES];
    double[] scale = new double[NODES];
    double mean = 0;
    for (int k = 0; k < NODES; k++) {
      mass[k] =
          linear
              ? (bounds[k + 1] - bounds[k]) / (max - min)
              : StrictMath.log(bounds[k + 1] / bounds[k]) / StrictMath.log(max / min);
      scale[k] = 1 + (bounds[k] + bounds[k + 1]) / 2;
      mean += mass[k] * Math.min(scale[k], ParticleKernels.LOUDEST_UNSEEN);
    }
    meanScale = mean;
    prior = quantiles(bounds, mass);

    likelihood = new double[row(maxPower, FINE_SHIFT) + 2];
    posterior = new float[row(maxPower, COARSE_SHIFT) + 1][];
    typicalScale = new float[posterior.length];
    double[] weighed = new double[NODES];
    for (int row = 0; row < likelihood.length; row++) {
      likelihood[row] = weigh(mass, scale, power(row << FINE_SHIFT), weighed);
    }
    for (int row = 0; row < posterior.length; row++) {
      weigh(mass, scale, power((2 * row + 1) << (COARSE_SHIFT - 1)), weighed);
      posterior[row] = quantiles(bounds, weighed);
      typicalScale[row] = 1 + posterior[row][QUANTILES / 2];
    }
  }

  /** Returns the greatest power that the filter tells apart. */
  public float maxPower() {
    return maxPower;
  }

  /** Returns the likelihood of an empty cell, exp(-power) (1 + power). */
  public static double emptyLikelihood(float power) {
    return decay(power) * (1 + power);
  }

  /** Returns the likelihood of a cell that holds one new object; power is at most maxPower. */
  public double likelihood(float power) {
    int bits = Float.floatToRawIntBits(1 + power) - ONE_BITS;
    int row = bits >>> FINE_SHIFT;
    double fraction = (bits - (row << FINE_SHIFT)) / (double) (1 << FINE_SHIFT);
    return likelihood[row] + fraction * (likelihood[row + 1] - likelihood[row]);
  }

  /** Returns the gain below which a share of new objects lie. */
  public float gain(float share) {
    return interpolate(prior, share);
  }

  /** Returns the gain below which a share of the new objects that give this power lie. */
  public float gain(float power, float share) {
    return interpolate(posterior[row(power, COARSE_SHIFT)], share);
  }

  float leastGain() {
    return leastGain;
  }

  /** Returns the prior mean of 1 + gain, as it counts in contribution probabilities. */
  double meanScale() {
    return meanScale;
  }

  /** Returns the median of 1 + gain among the new objects that give this power. */
  float typicalScale(float power) {
    return typicalScale[row(power, COARSE_SHIFT)];
  }

  private static double decay(double x) {
    double held = Math.min(x * 16, DECAY.length - 1);
    int whole = (int) held;
    double d = (held - whole) / 16;
    return DECAY[whole] * (1 - d * (1 - d * (0.5 - d * (1 / 6.0))));
  }

  private static int row(float power, int shift) {
    return (Float.floatToRawIntBits(1 + power) - ONE_BITS) >>> shift;
  }

  private static double power(int bitsAboveOne) {
    return Float.intBitsToFloat(ONE_BITS + bitsAboveOne) - 1;
  }

  private static double weigh(double[] mass, double[] scale, double power, double[] weighed) {
    double total = 0;
    for (int k = 0; k < NODES; k++) {
      weighed[k] = mass[k] * decay(power / scale[k]) * (1 + power) / scale[k];
      total += weighed[k];
    }
    return total;
  }

  /** Returns the gains at evenly spaced shares; the outermost stand a little within the ends. */
  private static float[] quantiles(double[] bounds, double[] mass) {
    double total = 0;
    for (double part : mass) {
      total += part;
    }
    float[] gains = new float[QUANTILES + 1];
    double below = 0;
    int k = 0;
    for (int q = 0; q <= QUANTILES; q++) {
      double target = total * Math.max(0.1, Math.min(QUANTILES - 0.1, q)) / QUANTILES;
      while (below + mass[k] < target) {
        below += mass[k++];
      }
      gains[q] = (float) (bounds[k] + (bounds[k + 1] - bounds[k]) * (target - below) / mass[k]);
    }
    return gains;
  }

  private static float interpolate(float[] quantiles, float share) {
    float place = share * QUANTILES;
    int whole = (int) place;
    return quantiles[whole] + (place - whole) * (quantiles[whole + 1] - quantiles[whole]);
  }
}
