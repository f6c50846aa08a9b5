package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.kernels.Scratch;
import java.util.ArrayList;
import java.util.List;

/** Finds the connected patches of a frame's bright cells, by union-find on runs along the rows. */
final class Patches {
  private final CellKernels kernels;

  /** Run k covers the cells from {@code from[k]} up to {@code to[k]}, in one row. */
  private int[] from = {};

  private int[] to = {};
  private int[] parent = {};
  private int[] firstOfRow = {};
  private int runs;

  Patches(CellKernels kernels) {
    this.kernels = kernels;
  }

  /**
   * Returns the patches of cells above {@code threshold} that have a cell above {@code seed}. Cells
   * are connected if they are at most {@code reach} rows and columns apart.
   */
  List<Blob> find(float[] power, Lattice lattice, float threshold, float seed, int reach) {
    List<Blob> patches = new ArrayList<>();
    if (kernels.nextAbove(power, seed, 0, lattice.cells()) == lattice.cells()) {
      return patches;
    }
    findRuns(power, lattice, threshold);
    for (int row = 0; row < lattice.rows(); row++) {
      for (int down = 0; down <= reach; down++) {
        if (row + down < lattice.rows() || lattice.rowsWrap()) {
          link(row, lattice.row(row + down), lattice, reach);
        }
      }
    }
    Blob[] ofHead = new Blob[runs];
    for (int k = 0; k < runs; k++) {
      if (ofHead[head(k)] == null && kernels.nextAbove(power, seed, from[k], to[k]) < to[k]) {
        ofHead[head(k)] = new Blob();
        patches.add(ofHead[head(k)]);
      }
    }
    for (int k = 0; k < runs; k++) {
      if (ofHead[head(k)] != null) {
        ofHead[head(k)].runs.add(from[k], to[k]);
      }
    }
    return patches;
  }

  private void findRuns(float[] power, Lattice lattice, float threshold) {
    runs = 0;
    firstOfRow = Scratch.atLeast(firstOfRow, lattice.rows() + 1);
    for (int row = 0; row < lattice.rows(); row++) {
      firstOfRow[row] = runs;
      int end = (row + 1) * lattice.cols();
      int m = kernels.nextAbove(power, threshold, row * lattice.cols(), end);
      while (m < end) {
        from = Scratch.atLeast(from, runs + 1);
        to = Scratch.atLeast(to, runs + 1);
        parent = Scratch.atLeast(parent, runs + 1);
        from[runs] = m;
        while (m < end && power[m] > threshold) {
          m++;
        }
        to[runs] = m;
        parent[runs] = runs;
        runs++;
        m = kernels.nextAbove(power, threshold, m, end);
      }
    }
    firstOfRow[lattice.rows()] = runs;
  }

  private void link(int upper, int lower, Lattice lattice, int reach) {
    int upperEnd = firstOfRow[upper + 1];
    int lowerEnd = firstOfRow[lower + 1];
    int shift = (lower - upper) * lattice.cols();
    int b = firstOfRow[lower];
    if (b == lowerEnd || firstOfRow[upper] == upperEnd) {
      return;
    }
    if (lattice.colsWrap()) {
      if (from[b] - shift + lattice.cols() < to[upperEnd - 1] + reach) {
        join(b, upperEnd - 1);
      }
      if (from[firstOfRow[upper]] + shift + lattice.cols() < to[lowerEnd - 1] + reach) {
        join(firstOfRow[upper], lowerEnd - 1);
      }
    }
    for (int a = firstOfRow[upper]; a < upperEnd; a++) {
      while (b < lowerEnd && to[b] - shift + reach <= from[a]) {
        b++;
      }
      for (int c = b; c < lowerEnd && from[c] - shift < to[a] + reach; c++) {
        join(a, c);
      }
    }
  }

  private void join(int a, int b) {
    int first = head(a);
    int second = head(b);
    parent[Math.max(first, second)] = Math.min(first, second);
  }

  private int head(int run) {
    int k = run;
    while (parent[k] != k) {
      parent[k] = parent[parent[k]];
      k = parent[k];
    }
    return k;
  }
}
