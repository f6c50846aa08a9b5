package io.faintline.tracker.filter;

import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.motion.Motion;
import io.faintline.tracker.settings.FilterKeys;
import io.faintline.tracker.settings.MeasurementKeys;
import java.util.Optional;

/** What a new object is like in the present frame: as the profile says, or else as learnt. */
public final class Priors {
  /** The number of quantiles of speed and agility; a power of two. */
  static final int QUANTILES = 256;

  /** The wide prior on agility reaches down to this share of its greatest value. */
  private static final double STEADIEST = 0.004;

  public final GainPrior gains;
  final boolean learnsSpeed;
  final boolean learnsAgility;
  final boolean learnsSteadiness;
  final boolean confirms;

  /** The frames that are averaged into one piece of evidence. */
  final int pooledFrames;

  /** The share of frames in which an echo is steady. */
  float steadiness;

  /** Quantiles of the deviation of a new object's velocity, of its agility, and of any agility. */
  final float[] speeds = new float[QUANTILES];

  final float[] agilities = new float[QUANTILES];
  final float[] anyAgilities = new float[QUANTILES];

  private final boolean learnsBirths;
  private final boolean learnsGain;
  private final Optional<Double> typicalSpeed;
  private final Optional<Double> typicalAgility;
  private final Optional<Double> typicalGain;
  private double lastTopAgility;

  /** Creates the priors of a profile; unless it {@code learns}, auto stands for fixed values. */
  public Priors(SensorProfile profile, boolean learns) {
    gains = new GainPrior(profile);
    learnsSpeed = learns && FilterKeys.BIRTH_SPEED.in(profile).isEmpty();
    learnsAgility = learns && FilterKeys.ACCELERATION.in(profile).isEmpty();
    learnsBirths = learns && FilterKeys.BIRTH_RATE.in(profile).isEmpty();
    learnsGain = learns && FilterKeys.SNR_SPREAD.in(profile) == FilterKeys.SnrSpread.AUTO;
    steadiness = FilterKeys.STEADINESS.in(profile).orElse(0.0).floatValue();
    learnsSteadiness = learns && FilterKeys.STEADINESS.in(profile).isEmpty();
    confirms =
        MeasurementKeys.NOISE_SCALE.in(profile).isEmpty()
            && MeasurementKeys.NOISE_MODEL.in(profile) != MeasurementKeys.NoiseModel.RAYLEIGH;
    pooledFrames = MeasurementKeys.POOL_FRAMES.in(profile);
    typicalSpeed = FilterKeys.TYPICAL_SPEED.in(profile).map(speed -> speed / Math.sqrt(2));
    typicalAgility = FilterKeys.TYPICAL_ACCELERATION.in(profile);
    typicalGain = FilterKeys.TYPICAL_SNR.in(profile).map(db -> StrictMath.pow(10, db / 10));
  }

  boolean learns() {
    return learnsSpeed
        || learnsAgility
        || learnsBirths
        || learnsGain
        || learnsSteadiness
        || confirms;
  }

  /** Takes on a sensor's population, and returns the motion of its usual object. */
  Motion adopt(Population population, Motion motion) {
    double speed = motion.birthSpeedSd();
    double change = motion.velocitySd();
    if (learnsSpeed) {
      population.speeds.quantiles(typicalSpeed, motion.leastSpeed(), motion.topSpeed(), speeds);
      speed = speeds[3 * QUANTILES / 4];
    }
    if (learnsAgility) {
      double top = motion.topAgility();
      population.agilities.quantiles(typicalAgility, STEADIEST * top, top, agilities);
      if (top != lastTopAgility) {
        new LogHistogram().quantiles(Optional.empty(), STEADIEST * top, top, anyAgilities);
        lastTopAgility = top;
      }
      change = agilities[3 * QUANTILES / 4] * Math.sqrt(motion.seconds());
    }
    steadiness = learnsSteadiness ? (float) population.steadiness : steadiness;
    if (learnsGain) {
      gains.adopt(population.gains.shares(typicalGain));
    }
    double births =
        learnsBirths
            ? population.birthRate() * Math.min(Motion.BIRTH_FRAMES, motion.frames())
            : motion.births();
    return motion.learnt(change, learnsAgility ? 0 : motion.manoeuvres(), births, speed);
  }
}
