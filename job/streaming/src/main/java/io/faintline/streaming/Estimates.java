package io.faintline.streaming;

import io.faintline.schemas.TracksRecord;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.evaluation.Point;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.List;

/**
 * What scoring needs of one tracks record.
 *
 * @param serial the record's {@link OutputRecord#serial}
 * @param writtenMillis a wall time no later than the record's Kafka timestamp
 * @param geometry the frame's, by which truth in rows and columns is placed
 */
record Estimates(
    String sensorId,
    Stamp stamp,
    int lag,
    long serial,
    long writtenMillis,
    Geometry geometry,
    List<Position> tracks) {

  /** Where one track is. */
  record Position(long id, double x, double y) {
    void write(StateWriter out) {
      out.putLong(id);
      out.putDouble(x);
      out.putDouble(y);
    }

    static Position read(StateReader in) {
      return new Position(in.getLong(), in.getDouble(), in.getDouble());
    }
  }

  static Estimates of(TracksRecord tracks, long serial, long writtenMillis, Geometry geometry) {
    return new Estimates(
        tracks.getSensorId(),
        new Stamp(tracks.getEpoch(), tracks.getSequence(), tracks.getTimestampMicros()),
        tracks.getLag(),
        serial,
        writtenMillis,
        geometry,
        tracks.getTracks().stream().map(t -> new Position(t.getId(), t.getX(), t.getY())).toList());
  }

  String laneKey() {
    return Lane.key(sensorId, lag > 0);
  }

  List<Point> points() {
    return tracks.stream().map(t -> new Point(Long.toString(t.id()), t.x(), t.y())).toList();
  }

  void write(StateWriter out) {
    out.putString(sensorId);
    stamp.write(out);
    out.putInt(lag);
    out.putLong(serial);
    out.putLong(writtenMillis);
    out.putGeometry(geometry);
    StateFormat.putAll(out, tracks, Position::write);
  }

  static Estimates read(StateReader in) {
    return new Estimates(
        in.getString(),
        Stamp.read(in),
        in.getInt(),
        in.getLong(),
        in.getLong(),
        in.getGeometry(),
        StateFormat.getAll(in, Position::read));
  }
}
