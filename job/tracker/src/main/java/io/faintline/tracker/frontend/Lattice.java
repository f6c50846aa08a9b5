package io.faintline.tracker.frontend;

import io.faintline.tracker.Geometry;

/** The neighbourhoods of a grid's cells, which reach across the seam of a full turn of azimuth. */
record Lattice(int rows, int cols, boolean rowsWrap, boolean colsWrap) {
  /** The index of a cell that is off the grid. */
  static final int OUTSIDE = -1;

  static Lattice of(Geometry grid) {
    boolean wraps = grid.wraps();
    return new Lattice(
        grid.rows().count(),
        grid.cols().count(),
        wraps && grid.transposed(),
        wraps && !grid.transposed());
  }

  int cells() {
    return rows * cols;
  }

  /** Returns the index of a cell, or {@link #OUTSIDE}. */
  int index(int row, int col) {
    int r = rowsWrap ? Math.floorMod(row, rows) : row;
    int c = colsWrap ? Math.floorMod(col, cols) : col;
    return r < 0 || r >= rows || c < 0 || c >= cols ? OUTSIDE : r * cols + c;
  }

  /**
   * Returns the index of a cell as if both axes closed on themselves, as a Fourier transform's do.
   */
  int circularIndex(int row, int col) {
    return Math.floorMod(row, rows) * cols + Math.floorMod(col, cols);
  }

  /** Returns a difference of rows, the short way round. */
  double rowStep(double difference) {
    return rowsWrap ? Math.IEEEremainder(difference, rows) : difference;
  }

  /** Returns a difference of columns, the short way round. */
  double colStep(double difference) {
    return colsWrap ? Math.IEEEremainder(difference, cols) : difference;
  }
}
