package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.kernels.CellKernels;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** A grid cut into tiles, which carry what changes slowly from place to place. */
record Tiles(Lattice lattice, int down, int across) {
  static Tiles of(Lattice lattice, int side) {
    return new Tiles(
        lattice, Math.max(1, lattice.rows() / side), Math.max(1, lattice.cols() / side));
  }

  int count() {
    return down * across;
  }

  /** Adds the clipped cells that are not missing to their tiles' sums, and counts them. */
  void tally(float[] cells, float bound, float[] sums, float[] counts, CellKernels kernels) {
    int width = lattice.cols();
    float[] sum = new float[width];
    float[] seen = new float[width];
    float[] totals = new float[2];
    for (int band = 0, row = 0; band < down; band++) {
      Arrays.fill(sum, 0);
      Arrays.fill(seen, 0);
      for (; row < (long) (band + 1) * lattice.rows() / down; row++) {
        kernels.tally(cells, bound, sum, seen, totals, row * width, (row + 1) * width);
      }
      for (int tile = 0, col = 0; tile < across; tile++) {
        for (; col < (long) (tile + 1) * width / across; col++) {
          sums[band * across + tile] += sum[col];
          counts[band * across + tile] += seen[col];
        }
      }
    }
  }

  /** Visits each row with the tiles' values, interpolated between their middles. */
  void interpolate(float[] values, ObjIntConsumer<float[]> rows) {
    int width = lattice.cols();
    float[][] bands = new float[down][width];
    for (int col = 0; col < width; col++) {
      float place = place(col, width, across);
      for (int band = 0, left = (int) place; band < down; band++, left += across) {
        float next = values[(int) place + 1 < across ? left + 1 : left];
        bands[band][col] = values[left] + (place - (int) place) * (next - values[left]);
      }
    }
    float[] line = new float[width];
    for (int row = 0; row < lattice.rows(); row++) {
      float place = place(row, lattice.rows(), down);
      float share = place - (int) place;
      float[] upper = bands[(int) place];
      float[] lower = bands[Math.min(down - 1, (int) place + 1)];
      for (int col = 0; col < width; col++) {
        line[col] = upper[col] + share * (lower[col] - upper[col]);
      }
      rows.accept(line, row);
    }
  }

  /** Returns where a cell lies among the tiles' middles. */
  private static float place(int cell, int cells, int tiles) {
    return Math.max(0, Math.min(tiles - 1, (cell + 0.5f) * tiles / cells - 0.5f));
  }
}
