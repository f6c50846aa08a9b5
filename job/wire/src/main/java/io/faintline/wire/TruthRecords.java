package io.faintline.wire;

import io.faintline.schemas.TruthObject;
import io.faintline.schemas.TruthRecord;
import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.evaluation.Point;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Converts between a frame's true objects and their record. */
public final class TruthRecords {
  /** The most objects in a frame; the assignment's work can grow with the cube of this. */
  private static final int MAX_OBJECTS = 10_000;

  private TruthRecords() {}

  /** Returns the truth of a frame, with positions in the units of tracks. */
  public static TruthRecord of(String sensorId, long epoch, Frame frame, List<Point> objects) {
    return new TruthRecord(
        sensorId,
        epoch,
        frame.sequence(),
        frame.timestampMicros(),
        objects.stream()
            .map(p -> TruthObject.newBuilder().setId(p.id()).setX(p.x()).setY(p.y()).build())
            .toList());
  }

  /** Refuses truth that cannot be scored, with an {@link InvalidInputException}. */
  public static void check(TruthRecord truth) {
    RecordHeads.check(truth.getSensorId(), truth.getSequence());
    if (truth.getObjects().size() > MAX_OBJECTS) {
      throw new OversizedException(
          "Truth with %d objects is past the limit of %d."
              .formatted(truth.getObjects().size(), MAX_OBJECTS));
    }
    Set<String> ids = new HashSet<>();
    for (TruthObject object : truth.getObjects()) {
      if (!finite(object.getX(), object.getY()) && !finite(object.getRow(), object.getCol())) {
        throw new InvalidInputException(
            "Object " + ids.size() + " of the truth needs finite x and y, or finite row and col.");
      }
      if (!ids.add(object.getId())) {
        throw new InvalidInputException(
            "Object " + ids.size() + " of the truth has the id of an earlier one.");
      }
    }
  }

  /** Returns the objects of checked truth in the units of tracks. */
  public static List<Point> points(TruthRecord truth, Geometry geometry) {
    return truth.getObjects().stream().map(object -> point(object, geometry)).toList();
  }

  private static Point point(TruthObject object, Geometry geometry) {
    if (finite(object.getX(), object.getY())) {
      return new Point(object.getId(), object.getX(), object.getY());
    }
    Geometry.Position position = geometry.position(object.getRow(), object.getCol());
    return new Point(object.getId(), position.x(), position.y());
  }

  private static boolean finite(@Nullable Double a, @Nullable Double b) {
    return a != null && b != null && Double.isFinite(a) && Double.isFinite(b);
  }
}
