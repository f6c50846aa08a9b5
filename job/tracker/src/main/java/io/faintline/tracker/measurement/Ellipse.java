package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;

/** The cells under an ellipse. */
final class Ellipse {
  private Ellipse() {}

  /** Visits the cells that lie within {@code reach} deviations of a centre, or hold it. */
  static void forEachRun(
      Lattice lattice, double row, double col, Extent extent, double reach, CellRuns.Visitor runs) {
    double height = Math.min(lattice.rows() / 2.0, reach * Math.sqrt(extent.rows()));
    double slope = extent.cross() / extent.rows();
    double narrow = extent.cols() - slope * extent.cross();
    for (long r = (long) Math.floor(row - height); r <= row + height; r++) {
      double down = Math.copySign(Math.max(0, Math.abs(r + 0.5 - row) - 0.5), r + 0.5 - row);
      double left = Math.max(0, reach * reach - down * down / extent.rows());
      double half = Math.min((lattice.cols() - 1) / 2.0, Math.sqrt(left * narrow));
      int first = (int) Math.floor(col + slope * down - half);
      int last = (int) Math.floor(col + slope * down + half);
      if (lattice.rowsWrap() || (r >= 0 && r < lattice.rows())) {
        visit(lattice, lattice.row((int) r) * lattice.cols(), first, last, runs);
      }
    }
  }

  private static void visit(Lattice lattice, int line, int first, int last, CellRuns.Visitor runs) {
    if (!lattice.colsWrap() && (last < 0 || first >= lattice.cols())) {
      return;
    }
    int from = lattice.col(first);
    int to = lattice.col(last) + 1;
    if (from < to) {
      runs.accept(line + from, line + to);
    } else {
      runs.accept(line + from, line + lattice.cols());
      runs.accept(line, line + to);
    }
  }
}
