package io.faintline.tracker.baselines;

import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.settings.BaselineKeys;
import java.util.function.DoubleUnaryOperator;

/**
 * A threshold on power, and the objects that it is set for.
 *
 * @param threshold over the noise's mean power
 * @param gain the mean power of such an object over the noise's
 */
record Detector(double threshold, double gain) {

  /** Reads both from a profile; {@code usual} gives the threshold for a gain where none is set. */
  static Detector of(SensorProfile profile, DoubleUnaryOperator usual) {
    double gain = linear(BaselineKeys.SNR.in(profile));
    return new Detector(
        BaselineKeys.THRESHOLD.in(profile).map(Detector::linear).orElse(usual.applyAsDouble(gain)),
        gain);
  }

  /** Returns the probability that a Swerling 1 object passes. */
  double detection() {
    return StrictMath.exp(-threshold / (1 + gain));
  }

  /** Returns the probability that an empty cell passes. */
  double falseAlarm() {
    return StrictMath.exp(-threshold);
  }

  private static double linear(double decibels) {
    return StrictMath.pow(10, decibels / 10);
  }
}
