package io.faintline.tracker.filter;

import io.faintline.tracker.frontend.NormalizedFrame;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.kernels.ParticleKernels.Lottery;
import java.util.Arrays;

/**
 * The objects born in this frame. Their intensity is known in closed form, so they are updated as a
 * number per cell, and become particles only afterwards, where posterior mass is.
 *
 * <p>Even a number per cell is too much for a large grid. A lottery draws cells with a chance that
 * follows their mass, and a drawn cell stands for 1 / chance cells like it (Horvitz-Thompson).
 */
public final class Births {
  /** The powers between which the likelihood ratio is taken as an exponential, for the lottery. */
  private static final float FIT_LOW = 1;

  private static final float FIT_HIGH = 9;

  private final ParticleKernels kernels;
  private final GainPrior prior;
  private final double slope;
  private final double intercept;
  private int[] drawn = {};
  private float[] noise = {};

  public Births(ParticleKernels kernels, GainPrior prior) {
    this.kernels = kernels;
    this.prior = prior;
    slope = (log2Ratio(FIT_HIGH) - log2Ratio(FIT_LOW)) / (FIT_HIGH - FIT_LOW);
    intercept = log2Ratio(FIT_LOW) - slope * FIT_LOW;
  }

  /** Returns the births' mean power S in one cell. */
  double meanPower(NormalizedFrame frame, Motion motion) {
    return motion.births() / frame.grid().cells() * prior.meanScale();
  }

  /**
   * Gives slots to the cells whose births would be worth about a particle, and at most to {@code
   * limit} cells.
   */
  void draw(
      NormalizedFrame frame,
      Motion motion,
      double particleMass,
      int limit,
      CellWeights cells,
      Draws draws) {
    int size = frame.grid().cells();
    drawn = Scratch.atLeast(drawn, limit);
    double offset = intercept + log2(motion.births() / size / particleMass);
    int key = (int) draws.nextLong();
    Lottery lottery;
    int count;
    double cut = 0;
    do {
      // Only a frame that is bright all over needs a second round.
      lottery = new Lottery((float) slope, (float) (offset - cut), key);
      count = kernels.draw(frame.power(), size, lottery, drawn);
      cut = 1.5 * cut + 1;
    } while (count > limit);

    cells.reserve(count);
    for (int k = 0; k < count; k++) {
      int m = drawn[k];
      int edge = cells.edgeOfCell[m] == 0 ? cells.connect(m) : cells.edgeOfCell[m];
      float chance = lottery.chance(frame.power()[m]);
      cells.chance[cells.graph.slot[edge]] = chance > 1 ? 1 : chance;
    }
  }

  /** Adds the births' part to D in every slot, and completes the association graph. */
  void weigh(NormalizedFrame frame, Motion motion, Contributions contributions, CellWeights cells) {
    double perCell = motion.births() / frame.grid().cells();
    for (int s = 0; s < cells.graph.slots; s++) {
      float power = cells.power[s];
      // Nothing is born in a blind cell: under a mask it would pile up and take all the particles.
      double mass = cells.blind[s] ? 0 : perCell;
      double share = contributions.share(prior.typicalScale(power), cells.bernoulliPower[s]);
      cells.born[s] = mass * share * prior.likelihood(power);
      cells.bornSilent[s] = mass * (1 - share);
      cells.graph.unclaimed[s] =
          GainPrior.emptyLikelihood(power) + cells.carried[s] + cells.born[s];
    }
  }

  /** Gives the particles from {@code from} on the velocities and age of new objects. */
  public void launch(ParticleCloud cloud, int from, Motion motion, Draws draws) {
    int count = cloud.size - from;
    int n = ParticleKernels.padded(count);
    noise = Scratch.atLeast(noise, n);
    for (int axis = 0; axis < 2; axis++) {
      kernels.normals(noise, n, draws.nextLong());
      kernels.combine(noise, (float) motion.birthSpeedSd(), noise, 0, 0, n);
      System.arraycopy(noise, 0, axis == 0 ? cloud.vx : cloud.vy, from, count);
    }
    Arrays.fill(cloud.age, from, cloud.size, 0);
  }

  /** Gives launched particles the positions and gains of new objects seen in one cell. */
  public void settle(
      ParticleCloud cloud,
      int from,
      int to,
      int cell,
      float power,
      CellLocator locator,
      Draws draws) {
    locator.scatter(cloud, from, to, cell, draws);
    for (int i = from; i < to; i++) {
      cloud.gain[i] = prior.gain(power, draws.nextFloat());
    }
  }

  private double log2Ratio(float power) {
    return log2(prior.likelihood(power) / GainPrior.emptyLikelihood(power));
  }

  private static double log2(double value) {
    return StrictMath.log(value) / StrictMath.log(2);
  }
}
