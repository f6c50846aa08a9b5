package io.faintline.wire;

import io.faintline.schemas.Grid;
import io.faintline.schemas.GridAxis;
import io.faintline.schemas.GridKind;
import io.faintline.tracker.Axis;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.InvalidInputException;
import java.util.List;
import java.util.stream.IntStream;

/** Converts between a geometry and its record. */
final class Grids {
  private Grids() {}

  static Grid of(Geometry geometry) {
    return new Grid(
        GridKind.valueOf(geometry.kind().name()),
        of(geometry.rows()),
        of(geometry.cols()),
        geometry.transposed());
  }

  private static GridAxis of(Axis axis) {
    List<Double> edges =
        axis.isEven()
            ? List.of()
            : IntStream.rangeClosed(0, axis.count()).mapToObj(axis::coordinate).toList();
    return new GridAxis(axis.count(), axis.start(), axis.step(), edges);
  }

  static Geometry geometry(Grid grid) {
    return new Geometry(
        Geometry.Kind.valueOf(grid.getKind().name()),
        axis(grid.getRows()),
        axis(grid.getCols()),
        grid.getTransposed());
  }

  private static Axis axis(GridAxis axis) {
    List<Double> edges = axis.getEdges();
    if (edges.isEmpty()) {
      return Axis.even(axis.getCount(), axis.getStart(), axis.getStep());
    }
    if (edges.size() - 1 != axis.getCount()) {
      throw new InvalidInputException(
          "An axis of %d cells has one edge more than that, not %d."
              .formatted(axis.getCount(), edges.size()));
    }
    return Axis.ofEdges(edges.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
