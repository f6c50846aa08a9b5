package io.faintline.tracker.baselines;

import io.faintline.tracker.filter.Motion;
import java.util.List;

/**
 * A Kalman filter's estimate.
 *
 * @param mean x, y, vx and vy
 * @param covariance 4 x 4, row by row
 */
record Gaussian(double[] mean, double[] covariance) {

  static final int SIZE = 4;

  /** The squared Mahalanobis distance that a true plot passes once in 10,000 times. */
  private static final double GATE = 18.4;

  /** A possible estimate with its probability. */
  record Weighted(double weight, Gaussian estimate) {}

  /** Returns the estimate of an object known from one plot. */
  static Gaussian born(Plot plot, Motion motion) {
    double speed = motion.birthSpeedSd() * motion.birthSpeedSd();
    // In range and Doppler the plot's x is the range rate, which is vy as well.
    double rate = motion.doppler() ? plot.xx() : 0;
    return new Gaussian(
        new double[] {plot.x(), plot.y(), 0, motion.doppler() ? plot.x() : 0},
        new double[] {
          plot.xx(),
          plot.xy(),
          0,
          rate,
          plot.xy(),
          plot.yy(),
          0,
          0,
          0,
          0,
          motion.doppler() ? 0 : speed,
          0,
          rate,
          0,
          0,
          motion.doppler() ? rate : speed
        });
  }

  /** Returns (F m, F P F' + Q), where Q also has the variance of the manoeuvres. */
  Gaussian predicted(Motion motion) {
    double dt = motion.seconds();
    double[] alongX = motion.doppler() ? new double[] {0, 0, 0, 1} : new double[] {1, 0, dt, 0};
    double[][] transition = {alongX, {0, 1, 0, dt}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    double sd = motion.velocitySd();
    double[][] disturbances =
        motion.doppler()
            ? new double[][] {
              {sd, sd * dt / 2, 0, sd},
              {motion.wanderX(), 0, 0, motion.wanderX()},
              {0, motion.wanderY(), 0, 0}
            }
            : new double[][] {
              {sd * dt / 2, 0, sd, 0},
              {0, sd * dt / 2, 0, sd},
              {motion.wanderX(), 0, 0, 0},
              {0, motion.wanderY(), 0, 0}
            };
    double boost =
        1 + motion.manoeuvres() * (Motion.MANOEUVRE_FACTOR * Motion.MANOEUVRE_FACTOR - 1);
    double[] m = new double[SIZE];
    double[] p = new double[SIZE * SIZE];
    for (int i = 0; i < SIZE; i++) {
      for (int k = 0; k < SIZE; k++) {
        m[i] += transition[i][k] * mean[k];
        for (int l = 0; transition[i][k] != 0 && l < SIZE; l++) {
          for (int j = 0; j < SIZE; j++) {
            p[SIZE * i + j] += transition[i][k] * covariance[SIZE * k + l] * transition[j][l];
          }
        }
        for (double[] g : disturbances) {
          p[SIZE * i + k] += boost * g[i] * g[k];
        }
      }
    }
    return new Gaussian(m, p);
  }

  /** Returns how far along y a plot with that variance in y can lie and pass the gate. */
  double reach(double plotVariance) {
    return Math.sqrt(GATE * (covariance[SIZE + 1] + plotVariance));
  }

  /** Returns the probability that the object is in the plot's cell; 0 outside the gate. */
  double chanceOf(Plot plot) {
    double xx = covariance[0] + plot.xx();
    double xy = covariance[1] + plot.xy();
    double yy = covariance[SIZE + 1] + plot.yy();
    double dx = plot.x() - mean[0];
    double dy = plot.y() - mean[1];
    double determinant = xx * yy - xy * xy;
    double distance = (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / determinant;
    if (!(determinant > 0 && distance < GATE)) {
      return 0;
    }
    return plot.area() * StrictMath.exp(-distance / 2) / (2 * Math.PI * Math.sqrt(determinant));
  }

  /** The Kalman update with a plot that passed the gate. */
  Gaussian updated(Plot plot) {
    double xx = covariance[0] + plot.xx();
    double xy = covariance[1] + plot.xy();
    double yy = covariance[SIZE + 1] + plot.yy();
    double determinant = xx * yy - xy * xy;
    double[] m = mean.clone();
    double[] p = new double[SIZE * SIZE];
    for (int i = 0; i < SIZE; i++) {
      double gainX = (covariance[i] * yy - covariance[SIZE + i] * xy) / determinant;
      double gainY = (covariance[SIZE + i] * xx - covariance[i] * xy) / determinant;
      m[i] += gainX * (plot.x() - mean[0]) + gainY * (plot.y() - mean[1]);
      for (int j = 0; j <= i; j++) {
        p[SIZE * i + j] =
            covariance[SIZE * i + j] - gainX * covariance[j] - gainY * covariance[SIZE + j];
        p[SIZE * j + i] = p[SIZE * i + j];
      }
    }
    return new Gaussian(m, p);
  }

  /** Returns the Gaussian with the moments of a mixture whose weights sum to {@code total}. */
  static Gaussian merged(List<Weighted> mixture, double total) {
    double[] m = new double[SIZE];
    double[] p = new double[SIZE * SIZE];
    for (Weighted part : mixture) {
      for (int i = 0; i < SIZE; i++) {
        m[i] += part.weight() / total * part.estimate().mean[i];
      }
    }
    for (Weighted part : mixture) {
      Gaussian one = part.estimate();
      for (int k = 0; k < p.length; k++) {
        double spread = (one.mean[k / SIZE] - m[k / SIZE]) * (one.mean[k % SIZE] - m[k % SIZE]);
        p[k] += part.weight() / total * (one.covariance[k] + spread);
      }
    }
    return new Gaussian(m, p);
  }
}
