package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.Arrays;

/**
 * Clutter that comes and goes, such as the sea's patches. A cell's excess is foretold by a learnt
 * regression on the cells around it and on its past, and that much is taken off. This is a CFAR and
 * an MTI whose windows have weight only as far as the noise is patchy or lasting.
 */
final class Texture {
  /** The boxes to the sides, and above and below; the box and the cell, last frame and of late. */
  private static final int FEATURES = 6;

  /** The regression is used if it explains this share of the variance, beyond chance. */
  private static final double WORTHWHILE = 0.025;

  /** While it is not, it learns in three of this many frames, after as many first ones. */
  private static final int IDLE = 32;

  /** "Of late" is a running mean over this many frames. */
  private static final int LATELY = 5;

  /** Clutter lasts if the past has this weight in all. */
  private static final double LASTING = 0.2;

  private static final float STEPS_PER_SD = 60;

  /** The sums of products of the features and, last, the excess; then the number of cells. */
  private double[] sums = new double[(FEATURES + 1) * (FEATURES + 1) + 1];

  /** The clipped excess in steps, in the frame before and of late; empty while idle. */
  private byte[] before = {};

  private byte[] lately = {};
  private final double[] weights = new double[FEATURES];

  /** Learns from the excess and takes the texture off it. The boxes lie {@code gap} cells away. */
  void subtract(Workspace cells, float sd, int rowGap, int colGap, long frame) {
    Lattice lattice = cells.lattice;
    if (!isUsed() && frame > IDLE && frame % IDLE > 2) {
      before = new byte[0];
      lately = before;
      return;
    }
    byte[] now = new byte[lattice.cells()];
    float scale = STEPS_PER_SD / sd;
    for (int m = 0; m < now.length; m++) {
      now[m] = (byte) Workspace.clip(cells.excess[m] * scale, NoiseFloor.CLIP * STEPS_PER_SD);
    }
    // Neither a known object nor its sidelobes are clutter.
    cells.coveredRuns.forEach((from, to) -> Arrays.fill(now, from, to, (byte) 0));
    if (before.length == now.length) {
      byte[] boxes = boxes(now, lattice);
      byte[][] features = {
        flanks(boxes, lattice, 0, colGap),
        flanks(boxes, lattice, rowGap, 0),
        boxes(before, lattice),
        before,
        boxes(lately, lattice),
        lately,
        now
      };
      learn(cells, features);
      if (isUsed()) {
        apply(cells.excess, features, 1 / scale);
      }
    } else {
      lately = new byte[now.length];
    }
    for (int m = 0; m < now.length; m++) {
      lately[m] = (byte) (lately[m] + Math.floorDiv(now[m] - lately[m] + LATELY / 2, LATELY));
    }
    before = now;
  }

  /** Returns whether a cell's excess lasts, beyond what the clutter map has learnt. */
  boolean lasts() {
    return isUsed() && weights[2] + weights[3] + weights[4] + weights[5] > LASTING;
  }

  private void learn(Workspace cells, byte[][] features) {
    int size = FEATURES + 1;
    for (int k = 0; k < sums.length; k++) {
      sums[k] *= 1 - 1.0 / IDLE;
    }
    int[][] sampled = new int[size][cells.sampled];
    for (int a = 0; a < size; a++) {
      for (int k = 0; k < cells.sampled; k++) {
        sampled[a][k] = features[a][cells.sample[k]];
      }
      for (int b = 0; b <= a; b++) {
        sums[a * size + b] += dot(sampled[a], sampled[b]);
        sums[b * size + a] = sums[a * size + b];
      }
    }
    sums[size * size] += cells.sampled;
  }

  private static int dot(int[] a, int[] b) {
    int sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** Finds the weights by Gauss-Jordan elimination, and returns whether they are worth using. */
  boolean isUsed() {
    int size = FEATURES + 1;
    double[] m = sums.clone();
    for (int pivot = 0; pivot < FEATURES; pivot++) {
      // A ridge of a few cells' worth keeps a feature that is another's twin harmless.
      m[pivot * size + pivot] += size * STEPS_PER_SD * STEPS_PER_SD;
      for (int row = 0; row < size; row++) {
        double factor = row == pivot ? 0 : m[row * size + pivot] / m[pivot * size + pivot];
        for (int col = pivot; col < size; col++) {
          m[row * size + col] -= factor * m[pivot * size + col];
        }
      }
    }
    Arrays.setAll(weights, a -> m[a * size + FEATURES] / m[a * size + a]);
    double explained = 1 - m[size * size - 1] / sums[size * size - 1];
    return explained > WORTHWHILE + 10 * FEATURES / sums[size * size];
  }

  private void apply(float[] excess, byte[][] features, float step) {
    for (int a = 0; a < FEATURES; a++) {
      float weight = step * (float) weights[a];
      byte[] feature = features[a];
      for (int m = 0; m < feature.length; m++) {
        excess[m] -= weight * feature[m];
      }
    }
  }

  /** Returns the mean of the two cells at an offset either way; off the grid counts as 0. */
  private static byte[] flanks(byte[] cells, Lattice lattice, int down, int right) {
    int width = lattice.cols();
    int offset = down * width + right;
    byte[] means = new byte[cells.length];
    for (int row = 0, m = 0; row < lattice.rows(); row++) {
      for (int col = 0; col < width; col++, m++) {
        int first = row >= down && col >= right ? cells[m - offset] : 0;
        int second = row + down < lattice.rows() && col + right < width ? cells[m + offset] : 0;
        means[m] = (byte) ((first + second) / 2);
      }
    }
    return means;
  }

  /** Returns the means of boxes of 3 x 3 cells. */
  private static byte[] boxes(byte[] cells, Lattice lattice) {
    int width = lattice.cols();
    byte[] means = new byte[cells.length];
    int[] column = new int[width + 2];
    for (int row = 0; row < lattice.rows(); row++) {
      int above = lattice.row(row - 1) * width;
      int below = lattice.row(row + 1) * width;
      for (int col = 0; col < width; col++) {
        column[col + 1] = cells[above + col] + cells[row * width + col] + cells[below + col];
      }
      column[0] = column[lattice.col(-1) + 1];
      column[width + 1] = column[lattice.col(width) + 1];
      for (int col = 0; col < width; col++) {
        means[row * width + col] = (byte) ((column[col] + column[col + 1] + column[col + 2]) / 9);
      }
    }
    return means;
  }

  static Texture read(StateReader in) {
    Texture texture = new Texture();
    int length = texture.sums.length;
    texture.sums = in.getDoubles();
    texture.before = in.getBytes();
    texture.lately = in.getBytes();
    in.require(texture.sums.length == length && texture.before.length == texture.lately.length);
    return texture;
  }

  void write(StateWriter out) {
    out.putDoubles(sums);
    out.putBytes(before);
    out.putBytes(lately);
  }
}
