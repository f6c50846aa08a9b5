package io.faintline.recordings;

import io.faintline.recordings.csv.PositionFile;
import io.faintline.recordings.csv.Positions;
import io.faintline.recordings.csv.Units;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.evaluation.Point;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where one sensor's objects really were.
 *
 * @param positions the rows of the file
 * @param units what their coordinates are
 */
public record Truth(Positions positions, Units units) {
  /** Reads a truth CSV, by sensor. */
  public static Map<String, Truth> readAll(Path file) {
    Map<String, Truth> sensors = new LinkedHashMap<>();
    try (PositionFile table = new PositionFile(file)) {
      Units units = table.units();
      table.read(units).forEach((id, positions) -> sensors.put(id, new Truth(positions, units)));
    }
    return sensors;
  }

  /** Returns a frame's objects in the units of its tracks; none where the file has no row. */
  public List<Point> at(long frame, Geometry geometry) {
    List<Point> points = positions.at(frame);
    return units == Units.XY
        ? points
        : points.stream().map(cell -> locate(cell, geometry)).toList();
  }

  private static Point locate(Point cell, Geometry geometry) {
    Geometry.Position position = geometry.position(cell.y(), cell.x());
    return new Point(cell.id(), position.x(), position.y());
  }
}
