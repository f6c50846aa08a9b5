package io.faintline.tracker.filter;

import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.settings.FilterKeys;

/** Moves particles from one frame to the next: nearly constant velocity, and a drifting gain. */
public final class Prediction {
  private final ParticleKernels kernels;
  private final GainPrior prior;
  private final double jumps;
  private float[] noise = {};

  public Prediction(ParticleKernels kernels, GainPrior prior, SensorProfile profile) {
    this.kernels = kernels;
    this.prior = prior;
    jumps = FilterKeys.SNR_JUMPS.in(profile);
  }

  void advance(PmbState state, Motion motion, Draws draws) {
    move(state.poisson, motion, draws);
    state.undetected *= motion.survival();
    for (Bernoulli bernoulli : state.bernoullis) {
      move(bernoulli.cloud, motion, draws);
      bernoulli.existence *= motion.survival();
      bernoulli.predictedExistence = bernoulli.existence;
      bernoulli.frames++;
    }
  }

  /** Moves a cloud, and leaves its weights alone. */
  public void move(ParticleCloud cloud, Motion motion, Draws draws) {
    int n = cloud.size;
    noise = Scratch.atLeast(noise, n);
    float dt = (float) motion.seconds();
    float sd = (float) motion.velocitySd();
    float manoeuvring = draws.nextFloat();

    kernels.advance(cloud.y, cloud.vy, disturbances(n, motion, manoeuvring, draws), dt, sd, n);
    if (motion.doppler()) {
      System.arraycopy(cloud.vy, 0, cloud.x, 0, n);
    } else {
      kernels.advance(cloud.x, cloud.vx, disturbances(n, motion, manoeuvring, draws), dt, sd, n);
    }
    if (motion.wanderX() > 0) {
      float wanderX = (float) motion.wanderX();
      float wanderY = (float) motion.wanderY();
      kernels.combine(cloud.x, 1, disturbances(n, motion, manoeuvring, draws), wanderX, 0, n);
      kernels.combine(cloud.y, 1, disturbances(n, motion, manoeuvring, draws), wanderY, 0, n);
    }

    kernels.normals(noise, n, draws.nextLong());
    // An object that could fade to nothing would explain empty cells, and its track would not end.
    kernels.drift(
        cloud.gain,
        noise,
        (float) motion.gainSd(),
        (float) motion.relativeGainSd(),
        prior.leastGain(),
        n);
    if (jumps > 0) {
      for (double at = draws.nextFloat() / jumps; at < n; at += 1 / jumps) {
        cloud.gain[(int) at] = prior.gain(draws.nextFloat());
      }
    }
    kernels.combine(cloud.age, 1, noise, 0, 1, n);
  }

  /** Returns unit noise, enlarged for the evenly spaced particles that manoeuvre in this frame. */
  private float[] disturbances(int n, Motion motion, float phase, Draws draws) {
    kernels.normals(noise, n, draws.nextLong());
    if (motion.manoeuvres() > 0) {
      double stride = 1 / motion.manoeuvres();
      for (double at = phase * stride; at < n; at += stride) {
        noise[(int) at] *= Motion.MANOEUVRE_FACTOR;
      }
    }
    return noise;
  }
}
