package io.faintline.benchmarks.plain;

import static io.faintline.benchmarks.plain.Density.GAIN;
import static io.faintline.benchmarks.plain.Density.VX;
import static io.faintline.benchmarks.plain.Density.VY;
import static io.faintline.benchmarks.plain.Density.X;
import static io.faintline.benchmarks.plain.Density.Y;
import static io.faintline.benchmarks.plain.Hypotheses.OUTSIDE;

import io.faintline.tracker.evaluation.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * PMBF-AC as "Association-Based Track-Before-Detect with Object Contribution Probabilities" runs
 * it: double precision, library random numbers, and births drawn uniformly over the grid.
 */
public final class PlainPmbFilter {
  private static final int BERNOULLI_SAMPLES = 3000;
  private static final int POISSON_SAMPLES = 50_000;
  private static final int BIRTH_SAMPLES = 50_000;
  private static final double BIRTH_RATE = 0.1;
  private static final double BIRTH_VELOCITY_VARIANCE = 0.1;
  private static final double BIRTH_GAIN_LIMIT = 30;
  private static final double DRIVING_VARIANCE = 1e-3;
  private static final double GAIN_VARIANCE = 1e-2;
  private static final double SURVIVAL_PROBABILITY = 0.999;
  private static final double RECYCLING_THRESHOLD = 0.1;
  private static final int MESSAGE_ROUNDS = 20;

  private final int rows;
  private final int cols;
  private final SplittableRandom random;
  private List<Density> bernoullis = List.of();
  private Density undetected = new Density(BIRTH_SAMPLES);

  /** Starts with no objects on a grid of 1 m cells. */
  public PlainPmbFilter(int rows, int cols, long seed) {
    this.rows = rows;
    this.cols = cols;
    this.random = new SplittableRandom(seed);
  }

  /** Takes a frame of amplitudes with noise scale 1, and returns the likely objects. */
  public List<Point> step(float[] amplitudes) {
    bernoullis.forEach(this::predict);
    predict(undetected);
    drawBirths();

    Hypotheses poisson = new Hypotheses(undetected, rows, cols);
    List<Hypotheses> known = bernoullis.stream().map(b -> new Hypotheses(b, rows, cols)).toList();
    double[] expected = poisson.expected.clone();
    for (Hypotheses one : known) {
      Arrays.setAll(expected, cell -> expected[cell] + one.expected[cell]);
    }
    poisson.weigh(amplitudes, expected);
    known.forEach(one -> one.weigh(amplitudes, expected));

    double[][] toCell = new double[known.size()][amplitudes.length];
    double[][] fromCell = passMessages(known, poisson.beta, toCell);
    List<Density> posterior = new ArrayList<>();
    for (int j = 0; j < known.size(); j++) {
      posterior.add(update(known.get(j), fromCell[j]));
    }
    posterior.addAll(detect(poisson, toCell));
    recycle(posterior);

    return bernoullis.stream()
        .filter(bernoulli -> bernoulli.integral() > 0.5)
        .map(bernoulli -> new Point("", bernoulli.mean(X), bernoulli.mean(Y)))
        .toList();
  }

  private void predict(Density density) {
    for (int sample = 0; sample < density.count(); sample++) {
      drive(density, sample, X, VX);
      drive(density, sample, Y, VY);
      density.set(sample, GAIN, Math.abs(density.get(sample, GAIN) + normal(GAIN_VARIANCE)));
      density.scale(sample, SURVIVAL_PROBABILITY);
    }
  }

  private void drive(Density density, int sample, int position, int velocity) {
    double before = density.get(sample, velocity);
    double after = before + normal(DRIVING_VARIANCE);
    density.set(sample, velocity, after);
    density.set(sample, position, density.get(sample, position) + (before + after) / 2);
  }

  private void drawBirths() {
    for (int drawn = 0; drawn < BIRTH_SAMPLES; drawn++) {
      int sample = undetected.append(BIRTH_RATE / BIRTH_SAMPLES);
      undetected.set(sample, X, random.nextDouble() * cols);
      undetected.set(sample, Y, random.nextDouble() * rows);
      undetected.set(sample, VX, normal(BIRTH_VELOCITY_VARIANCE));
      undetected.set(sample, VY, normal(BIRTH_VELOCITY_VARIANCE));
      undetected.set(sample, GAIN, random.nextDouble() * BIRTH_GAIN_LIMIT);
    }
  }

  private double normal(double variance) {
    return Math.sqrt(variance) * random.nextGaussian();
  }

  /** Fills in the messages to cells, and returns those from the cells in each one's reach. */
  private static double[][] passMessages(
      List<Hypotheses> known, double[] fresh, double[][] toCell) {
    double[][] fromCell = new double[known.size()][];
    for (int j = 0; j < fromCell.length; j++) {
      fromCell[j] = new double[known.get(j).reach.length];
      Arrays.fill(fromCell[j], 1);
    }
    for (int round = 0; round < MESSAGE_ROUNDS; round++) {
      for (int j = 0; j < fromCell.length; j++) {
        Hypotheses one = known.get(j);
        for (int cell : one.reach) {
          toCell[j][cell] = one.beta[cell] / one.without(cell, fromCell[j]);
        }
      }
      for (int j = 0; j < fromCell.length; j++) {
        int[] reach = known.get(j).reach;
        for (int k = 0; k < reach.length; k++) {
          fromCell[j][k] = 1 / (1 + fresh[reach[k]] + claims(toCell, reach[k], j));
        }
      }
    }
    return fromCell;
  }

  private static double claims(double[][] toCell, int cell, int excluded) {
    double sum = 0;
    for (int j = 0; j < toCell.length; j++) {
      sum += j == excluded ? 0 : toCell[j][cell];
    }
    return sum;
  }

  private static Density update(Hypotheses one, double[] fromCell) {
    double[] message = new double[one.beta.length];
    for (int k = 0; k < fromCell.length; k++) {
      message[one.reach[k]] = fromCell[k];
    }
    double normaliser = one.without(OUTSIDE, fromCell);
    for (int sample = 0; sample < one.cellOf.length; sample++) {
      if (one.cellOf[sample] != OUTSIDE) {
        double contributing = one.evidence[sample] * message[one.cellOf[sample]];
        one.density.scale(sample, (1 - one.share[sample] + contributing) / normaliser);
      }
    }
    return one.density;
  }

  /** Returns the new Bernoullis; those that would be recycled at once stay in the Poisson part. */
  private List<Density> detect(Hypotheses poisson, double[][] toCell) {
    double[] message = new double[poisson.beta.length];
    Arrays.setAll(message, cell -> 1 / (1 + poisson.beta[cell] + claims(toCell, cell, -1)));
    Map<Integer, Density> fresh = new TreeMap<>();
    for (int sample = 0; sample < poisson.cellOf.length; sample++) {
      int cell = poisson.cellOf[sample];
      if (cell != OUTSIDE) {
        double detected = poisson.evidence[sample] * message[cell];
        if (poisson.beta[cell] * message[cell] >= RECYCLING_THRESHOLD) {
          fresh
              .computeIfAbsent(cell, unused -> new Density(1))
              .append(undetected, sample, undetected.weight(sample) * detected);
          detected = 0;
        }
        undetected.scale(sample, 1 - poisson.share[sample] + detected);
      }
    }
    return List.copyOf(fresh.values());
  }

  private void recycle(List<Density> posterior) {
    bernoullis = new ArrayList<>();
    for (Density bernoulli : posterior) {
      if (bernoulli.integral() >= RECYCLING_THRESHOLD) {
        bernoullis.add(bernoulli.resampled(BERNOULLI_SAMPLES, BERNOULLI_SAMPLES, random));
      } else {
        for (int sample = 0; sample < bernoulli.count(); sample++) {
          undetected.append(bernoulli, sample, bernoulli.weight(sample));
        }
      }
    }
    // Room for the births and for a few recycled Bernoullis.
    int room = POISSON_SAMPLES + BIRTH_SAMPLES + 4 * BERNOULLI_SAMPLES;
    undetected = undetected.resampled(POISSON_SAMPLES, room, random);
  }
}
