package io.faintline.tracker.smoothing;

import io.faintline.tracker.Geometry;

/** The extent of a cell in the units of tracks; a polar cell counts as a square of equal area. */
record CellSize(double x, double y) {
  static CellSize at(double[] position, Geometry grid) {
    double along = Math.abs(grid.along().step());
    double across = Math.abs(grid.across().step());
    if (grid.kind() != Geometry.Kind.RANGE_AZIMUTH) {
      return new CellSize(across, along);
    }
    double range = Math.sqrt(position[0] * position[0] + position[1] * position[1]);
    double side = Math.sqrt(Math.toRadians(across) * Math.max(along, range) * along);
    return new CellSize(side, side);
  }
}
