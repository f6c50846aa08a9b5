package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.Arrays;
import java.util.List;

/**
 * The level of the noise, as gain + row + column + tile, and its spread. Each is a running Huber
 * estimate, which jumps when one frame plainly differs.
 */
final class NoiseFloor {
  /** Huber's bound on what one cell can teach, in standard deviations. */
  static final float CLIP = 2;

  /** The frames over which the floor and the shape of the noise are learnt. */
  static final int MEMORY = 100;

  /** A deviation counts as real from this many standard errors. */
  private static final double SIGNIFICANT = 4;

  /** A line with fewer cells has no level of its own, and one with fewer than LONG is no spoke. */
  private static final int SHORT = 8;

  private static final int LONG = 32;

  /** The mean size of a standard normal deviate that is clipped, and its interquartile range. */
  private static final float MEAN_SIZE = 0.781f;

  private static final float QUARTILES = 1.349f;

  float gain;
  float sd;
  private final Parts rows;
  private final Parts cols;
  private final Parts patches;
  private final Tiles tiles;

  /** The levels of all rows, of all columns, or of all tiles. */
  private static final class Parts {
    /** A line is drawn toward the mean of those within this many of it. */
    private static final int NEIGHBOURS = 4;

    /** A sum along a line is real from this times the deviation of as many independent cells. */
    double significant = SIGNIFICANT;

    /** The share of the tiles' levels that is used. */
    float belief;

    float[] learnt;
    final float[] used;
    final float[] sums;
    final float[] counts;

    Parts(int count) {
      learnt = new float[count];
      used = new float[count];
      sums = new float[count];
      counts = new float[count];
    }

    /** Believes all the levels as far as their usual size is beyond chance (James-Stein). */
    void shrink(double chance) {
      double usual = 0;
      for (float level : learnt) {
        usual += Math.min(Math.abs(level), SIGNIFICANT * chance) / (MEAN_SIZE * learnt.length);
      }
      belief = usual > 0 ? (float) (Workspace.shrink(usual, chance) / usual) : 0;
      for (int i = 0; i < learnt.length; i++) {
        used[i] = belief * learnt[i];
      }
    }

    void smooth(double chance) {
      for (int i = 0; i < learnt.length; i++) {
        int reach = Math.min(NEIGHBOURS, Math.min(i, learnt.length - 1 - i));
        float sum = 0;
        for (int k = i - reach; k <= i + reach; k++) {
          sum += learnt[k];
        }
        float near = sum / (2 * reach + 1);
        used[i] = (float) (near + Workspace.shrink(learnt[i] - near, chance));
      }
    }

    void learn(float centre, float rate) {
      for (int i = 0; i < learnt.length; i++) {
        if (counts[i] >= SHORT) {
          learnt[i] += rate * (used[i] + sums[i] / counts[i] - centre - learnt[i]);
        }
        sums[i] = 0;
        counts[i] = 0;
      }
    }

    boolean isSpoke(int i, float sd) {
      return counts[i] >= LONG && sums[i] > significant * sd * Math.sqrt(counts[i]);
    }
  }

  private NoiseFloor(Lattice lattice) {
    // A tile has enough cells that an object not yet known hardly lifts it.
    tiles = Tiles.of(lattice, Math.min(lattice.rows(), lattice.cols()) == 1 ? LONG : SHORT);
    rows = new Parts(lattice.rows());
    cols = new Parts(lattice.cols());
    patches = new Parts(tiles.count());
  }

  /** Starts from the medians of one frame's levels, and leaves those as they are. */
  static NoiseFloor of(Workspace cells) {
    Lattice lattice = cells.lattice;
    NoiseFloor floor = new NoiseFloor(lattice);
    floor.gain = cells.quantiles(cells.level, 0.5)[0];
    float[] rest = cells.excess;
    for (int m = 0; m < lattice.cells(); m++) {
      rest[m] = cells.level[m] - floor.gain;
    }
    for (int row = 0; row < lattice.rows(); row++) {
      floor.rows.learnt[row] = takeMedian(rest, row * lattice.cols(), 1, lattice.cols());
    }
    for (int col = 0; col < lattice.cols(); col++) {
      floor.cols.learnt[col] = takeMedian(rest, col, lattice.cols(), lattice.rows());
    }
    float[] spread = cells.quantiles(rest, 0.02, 0.25, 0.75, 0.98);
    // Coarsely rounded values may have equal quartiles.
    floor.sd = Math.max((spread[2] - spread[1]) / QUARTILES, (spread[3] - spread[0]) / 20);
    return floor;
  }

  /** Subtracts a line's median from it, and returns that. */
  private static float takeMedian(float[] cells, int first, int stride, int length) {
    float[] values = new float[Math.min(length, 8 * LONG)];
    int count = 0;
    for (int k = 0; k < values.length; k++) {
      float value = cells[first + (int) ((long) k * length / values.length) * stride];
      if (Float.isFinite(value)) {
        values[count++] = value;
      }
    }
    if (count < SHORT) {
      return 0;
    }
    Arrays.sort(values, 0, count);
    float median = (values[count / 2] + values[(count - 1) / 2]) / 2;
    for (int k = 0; k < length; k++) {
      cells[first + k * stride] -= median;
    }
    return median;
  }

  /** Takes the floor, which rests on that many frames, off the levels. */
  void subtract(Workspace cells, long frames, Extent grain, CellKernels kernels) {
    rows.significant = SIGNIFICANT * Math.sqrt(alike(grain.cols()));
    cols.significant = SIGNIFICANT * Math.sqrt(alike(grain.rows()));
    smooth(frames);
    take(cells.level, gain, kernels);
  }

  /** Takes what the floor has just learnt off other levels that count from it. */
  void rebase(float[] levels, long frames, CellKernels kernels) {
    for (Parts parts : List.of(rows, cols, patches)) {
      kernels.ramp(
          parts.used, parts.used, -1, 0, -Float.MAX_VALUE, Float.MAX_VALUE, 0, parts.used.length);
    }
    take(levels, 0, kernels);
    smooth(frames);
    take(levels, 0, kernels);
  }

  private void take(float[] levels, float base, CellKernels kernels) {
    int width = cols.used.length;
    for (int row = 0; row < rows.used.length; row++) {
      kernels.subtract(levels, base + rows.used[row], cols.used, row * width, (row + 1) * width);
    }
    if (patches.belief > 0) {
      tiles.interpolate(
          patches.used,
          (line, row) -> kernels.subtract(levels, 0, line, row * width, (row + 1) * width));
    }
  }

  private void smooth(long frames) {
    double error = sd / Math.sqrt(Math.max(1, (int) Math.min(MEMORY, frames)));
    rows.smooth(rows.significant * error / Math.sqrt(cols.used.length));
    cols.smooth(cols.significant * error / Math.sqrt(rows.used.length));
    patches.shrink(
        2 * error * Math.sqrt(Math.min(1, alike() * tiles.count() / tiles.lattice().cells())));
  }

  /** Returns how many cells in a line count as one, in noise with a grain of that variance. */
  private static double alike(double variance) {
    return Math.max(1, Math.sqrt(2 * Math.PI * variance));
  }

  /** Returns the share of the sampled cells that count as independent. */
  double independence(Workspace cells) {
    return 1 / (1 + (alike() - 1) * cells.sampled / cells.lattice.cells());
  }

  /** Returns how many neighbouring cells count as one. */
  double alike() {
    double root = rows.significant * cols.significant / (SIGNIFICANT * SIGNIFICANT);
    return root * root;
  }

  /**
   * Follows the gain and the spread; returns by how much the gain has jumped, or else 0. The excess
   * is known to lie {@code bias} deviations too low.
   */
  float follow(Workspace cells, long frames, float bias) {
    float bound = CLIP * sd;
    float sum = 0;
    float size = 0;
    for (int k = 0; k < cells.sampled; k++) {
      float excess = Workspace.clip(cells.excess[cells.sample[k]] + bias * sd, bound);
      sum += excess;
      size += Math.abs(excess);
    }
    float shift = sum / cells.sampled;
    float ratio = size / (cells.sampled * MEAN_SIZE * sd);
    double chance = SIGNIFICANT / Math.sqrt(cells.sampled * independence(cells));
    float rate = 1f / Math.min(MEMORY / 10, frames + 1);
    if (Math.abs(shift) > Math.min(1, chance) * sd) {
      float jump = Math.abs(shift) < sd / 2 ? shift : cells.quantiles(cells.excess, 0.5)[0];
      gain += jump;
      return jump;
    }
    gain += rate * shift;
    if (ratio > 0) {
      sd =
          Math.max(
              Float.MIN_NORMAL,
              sd * (Math.abs(ratio - 1) > chance ? ratio : 1 + rate * (ratio - 1)));
    }
    return 0;
  }

  /**
   * Learns the lines from the excess. A line that is bright in this frame alone is a spoke of
   * interference, and is brought down to the others.
   */
  void learn(Workspace cells, long frames, CellKernels kernels) {
    Lattice lattice = cells.lattice;
    int width = lattice.cols();
    float[] clear = cells.power;
    System.arraycopy(cells.excess, 0, clear, 0, lattice.cells());
    cells.coveredRuns.fill(clear, Float.NaN);
    float[] totals = new float[2];
    float sum = 0;
    float count = 1;
    for (int row = 0; row < lattice.rows(); row++) {
      kernels.tally(
          clear, CLIP * sd, cols.sums, cols.counts, totals, row * width, (row + 1) * width);
      rows.sums[row] = totals[0];
      rows.counts[row] = totals[1];
      sum += totals[0];
      count += totals[1];
    }
    for (int row = 0; row < lattice.rows(); row++) {
      if (rows.isSpoke(row, sd)) {
        lower(cells, row * width, 1, width);
      }
    }
    for (int col = 0; col < width; col++) {
      if (cols.isSpoke(col, sd)) {
        lower(cells, col, width, lattice.rows());
      }
    }
    // The first frames fade sooner than in a plain mean, since clutter biased them.
    float rate = 2f / Math.min(2 * MEMORY, frames + 2);
    rows.learn(sum / count, rate);
    cols.learn(sum / count, rate);
    tiles.tally(clear, CLIP * sd, patches.sums, patches.counts, kernels);
    patches.learn(sum / count, rate);
  }

  private static void lower(Workspace cells, int first, int stride, int length) {
    float median = takeMedian(cells.excess, first, stride, length);
    for (int k = 0; k < length; k++) {
      cells.level[first + k * stride] -= median;
    }
  }

  static NoiseFloor read(StateReader in, Lattice lattice) {
    NoiseFloor floor = new NoiseFloor(lattice);
    for (Parts parts : List.of(floor.rows, floor.cols, floor.patches)) {
      parts.learnt = in.getFloats();
      in.require(parts.learnt.length == parts.used.length);
    }
    floor.gain = (float) in.getDouble();
    floor.sd = (float) in.getDouble();
    return floor;
  }

  void write(StateWriter out) {
    List.of(rows, cols, patches).forEach(parts -> out.putFloats(parts.learnt, parts.learnt.length));
    out.putDouble(gain);
    out.putDouble(sd);
  }
}
