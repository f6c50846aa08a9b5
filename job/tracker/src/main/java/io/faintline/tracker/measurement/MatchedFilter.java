package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.Arrays;

/**
 * A Gaussian filter that gathers an echo which is wider than the grain of the noise. An FFT or a
 * beam has done that already, and then the filter has no width.
 *
 * @param rows its deviation in rows
 * @param cols the same in columns
 */
record MatchedFilter(double rows, double cols) {
  static final MatchedFilter NONE = new MatchedFilter(0, 0);

  /** The greatest deviation; for larger echoes, pool the cells. */
  private static final double WIDEST = 16;

  static MatchedFilter read(StateReader in) {
    double rows = in.getDouble();
    double cols = in.getDouble();
    in.require(rows >= 0 && rows <= WIDEST && cols >= 0 && cols <= WIDEST);
    return new MatchedFilter(rows, cols);
  }

  void write(StateWriter out) {
    out.putDouble(rows);
    out.putDouble(cols);
  }

  boolean isActive() {
    return !equals(NONE);
  }

  /** Returns the spread of the correlation that it gives white noise. */
  Extent grain() {
    return new Extent(2 * rows * rows, 2 * cols * cols, 0);
  }

  /** Replaces each level by the weighted mean of those about it that are not missing. */
  void apply(Workspace cells) {
    if (!isActive()) {
      return;
    }
    float[] support = cells.sized(cells.support);
    cells.support = support;
    float[] sums = cells.power;
    int count = cells.lattice.cells();
    for (int m = 0; m < count; m++) {
      support[m] = Float.isNaN(cells.level[m]) ? 0 : 1;
      sums[m] = support[m] > 0 ? cells.level[m] : 0;
    }
    convolve(support, cells.excess, cells.lattice);
    convolve(sums, cells.excess, cells.lattice);
    for (int m = 0; m < count; m++) {
      cells.level[m] = Float.isNaN(cells.level[m]) ? Float.NaN : sums[m] / support[m];
      support[m] = (float) Math.sqrt(support[m]);
    }
  }

  /** Fewer cells were averaged at an edge, so their excess counts for less. */
  void evenEdges(Workspace cells) {
    if (isActive()) {
      for (int m = 0; m < cells.lattice.cells(); m++) {
        cells.excess[m] *= cells.support[m];
      }
    }
  }

  /** Past an edge lie zeros. Rows are copied before they are added, as only then is that SIMD. */
  private void convolve(float[] values, float[] half, Lattice lattice) {
    int width = lattice.cols();
    float[] along = taps(cols);
    int reach = along.length / 2;
    float[] line = new float[width + 2 * reach];
    float[] part = new float[width];
    float[] sum = new float[width];
    for (int row = 0; row < lattice.rows(); row++) {
      for (int col = -reach; col < width + reach; col++) {
        boolean off = !lattice.colsWrap() && (col < 0 || col >= width);
        line[reach + col] = off ? 0 : values[row * width + lattice.col(col)];
      }
      for (int d = 0; d < along.length; d++) {
        add(line, d, along[d], part, sum);
      }
      System.arraycopy(sum, 0, half, row * width, width);
      Arrays.fill(sum, 0);
    }
    float[] down = taps(rows);
    for (int row = 0; row < lattice.rows(); row++) {
      for (int d = 0, source = row - down.length / 2; d < down.length; d++, source++) {
        if (lattice.rowsWrap() || lattice.row(source) == source) {
          add(half, lattice.row(source) * width, down[d], part, sum);
        }
      }
      System.arraycopy(sum, 0, values, row * width, width);
      Arrays.fill(sum, 0);
    }
  }

  private static void add(float[] values, int first, float weight, float[] part, float[] sum) {
    System.arraycopy(values, first, part, 0, part.length);
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * part[i];
    }
  }

  /** Returns weights that sum to 1. */
  private static float[] taps(double sd) {
    int reach = (int) (2.5 * sd + 0.5);
    double[] bell = new double[2 * reach + 1];
    Arrays.setAll(
        bell, k -> k == reach ? 1 : StrictMath.exp(-(k - reach) * (k - reach) / (2 * sd * sd)));
    double total = Arrays.stream(bell).sum();
    float[] taps = new float[bell.length];
    for (int k = 0; k < taps.length; k++) {
      taps[k] = (float) (bell[k] / total);
    }
    return taps;
  }
}
