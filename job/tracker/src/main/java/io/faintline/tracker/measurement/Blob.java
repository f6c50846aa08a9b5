package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import org.jspecify.annotations.Nullable;

/** Bright cells that may be one object's echo, and their moments. */
final class Blob {
  final CellRuns runs = new CellRuns();

  /** The known object that it is given to, if any. */
  KnownObject.@Nullable Expected owner;

  /** Whether it is a share of a patch that lies on several objects. */
  boolean shared;

  /** The power of its brightest cell. */
  float peak;

  double mass;
  double row;
  double col;

  /** The covariance of the cells' middles. */
  Extent spread = Extent.NONE;

  /** That of its heaviest connected piece. Two objects that part thus cease to be one. */
  Extent body = Extent.NONE;

  /** Finds the moments, with each cell weighing its power above {@code base}, up to {@code cap}. */
  Blob weigh(float[] power, Lattice lattice, float base, float cap) {
    double[] sums = new double[5];
    mass = 0;
    runs.forEach(
        (from, to) -> {
          int line = from / lattice.cols();
          // Places count from the first cell, so that a blob may lie on the seam.
          row = mass == 0 ? line + 0.5 : row;
          col = mass == 0 ? from % lattice.cols() + 0.5 : col;
          double down = lattice.rowStep(line + 0.5 - row);
          double right = lattice.colStep(from % lattice.cols() + 0.5 - col);
          for (int m = from; m < to; m++, right++) {
            peak = power[m] > peak ? power[m] : peak;
            double weight = (power[m] < cap ? power[m] : cap) - base;
            mass += weight;
            sums[0] += weight * down;
            sums[1] += weight * right;
            sums[2] += weight * down * down;
            sums[3] += weight * right * right;
            sums[4] += weight * down * right;
          }
        });
    double down = sums[0] / mass;
    double right = sums[1] / mass;
    row = (row + down + lattice.rows()) % lattice.rows();
    col = (col + right + lattice.cols()) % lattice.cols();
    spread =
        new Extent(
            Math.max(0, sums[2] / mass - down * down),
            Math.max(0, sums[3] / mass - right * right),
            sums[4] / mass - down * right);
    body = spread;
    return this;
  }
}
