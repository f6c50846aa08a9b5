package io.faintline.benchmarks.plain;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** An intensity function as weighted samples of (x, y, vx, vy, gain), stored one after another. */
final class Density {
  static final int X = 0;
  static final int Y = 1;
  static final int VX = 2;
  static final int VY = 3;
  static final int GAIN = 4;
  private static final int DIMENSION = 5;

  private double[] states;
  private double[] weights;
  private int count;

  Density(int room) {
    states = new double[DIMENSION * room];
    weights = new double[room];
  }

  int count() {
    return count;
  }

  double get(int sample, int coordinate) {
    return states[DIMENSION * sample + coordinate];
  }

  void set(int sample, int coordinate, double value) {
    states[DIMENSION * sample + coordinate] = value;
  }

  double weight(int sample) {
    return weights[sample];
  }

  void scale(int sample, double factor) {
    weights[sample] *= factor;
  }

  /** Appends a sample at the origin and returns its index. */
  int append(double weight) {
    if (count == weights.length) {
      weights = Arrays.copyOf(weights, 2 * count);
      states = Arrays.copyOf(states, 2 * DIMENSION * count);
    }
    weights[count] = weight;
    return count++;
  }

  void append(Density source, int sample, double weight) {
    int index = append(weight);
    System.arraycopy(source.states, DIMENSION * sample, states, DIMENSION * index, DIMENSION);
  }

  /** An existence probability, or an expected number of objects. */
  double integral() {
    double integral = 0;
    for (int sample = 0; sample < count; sample++) {
      integral += weights[sample];
    }
    return integral;
  }

  double mean(int coordinate) {
    double moment = 0;
    for (int sample = 0; sample < count; sample++) {
      moment += weights[sample] * get(sample, coordinate);
    }
    return moment / integral();
  }

  /** Systematic resampling: a sample is copied once for each tooth of a comb that falls on it. */
  Density resampled(int samples, int room, RandomGenerator random) {
    Density result = new Density(room);
    double spacing = integral() / samples;
    double teeth = random.nextDouble();
    for (int sample = 0; sample < count; sample++) {
      teeth += weights[sample] / spacing;
      while (result.count < Math.min(samples, (int) teeth)) {
        result.append(this, sample, spacing);
      }
    }
    return result;
  }
}
