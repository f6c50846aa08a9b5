package io.faintline.recordings;

import io.faintline.config.Messages;
import io.faintline.recordings.csv.PositionFile;
import io.faintline.recordings.csv.Positions;
import io.faintline.recordings.csv.Units;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.evaluation.Point;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Where one sensor's objects really were.
 *
 * @param positions the rows of the file
 * @param units what their coordinates are
 */
public record Truth(Positions positions, Units units) {
  /** Reads a truth CSV; of a table with several sensors, the rows of the one named. */
  public static Truth read(Path file, String sensorId) {
    try (PositionFile table = new PositionFile(file)) {
      return new Truth(choose(file, table.read(table.units()), sensorId), table.units());
    }
  }

  /** Returns the rows of a table's only sensor, or else of the one named. */
  public static Positions choose(Path file, Map<String, Positions> sensors, String sensorId) {
    if (sensors.size() <= 1) {
      return sensors.values().stream().findFirst().orElse(Positions.NONE);
    }
    Positions chosen = sensors.get(sensorId);
    if (chosen == null) {
      throw new InvalidInputException(
          "%s has rows of the sensors %s; name one of them with --sensor-id."
              .formatted(
                  file, Messages.list(sensors.keySet().stream().map(Messages::quote).toList())));
    }
    return chosen;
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
