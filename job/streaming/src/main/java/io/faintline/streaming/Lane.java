package io.faintline.streaming;

import io.faintline.tracker.Geometry;
import io.faintline.tracker.evaluation.SwitchCounter;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * The progress of scoring one sensor's live or smoothed tracks: two queues, whose entries rest
 * apart in state.
 *
 * <p>Tracks are numbered by their serial. Those in {@code [head, tail)} are unscored; those before
 * {@code keptFrom} were let go for want of truth, and can be read back from their topic.
 */
final class Lane {
  private static final int MAX_GEOMETRIES = 16;

  long head;
  long keptFrom;
  long tail;
  long truthHead;
  long truthTail;
  Place tracksPlace = Place.BEFORE_ALL;
  Place truthPlace = Place.BEFORE_ALL;
  SwitchCounter switches = new SwitchCounter();

  /** A wall time no later than the Kafka timestamp of the tracks at the head. */
  long headWrittenMillis;

  long activeMillis;
  long truthSeenMillis = Long.MIN_VALUE;

  /** The geometries of the tracks that were let go, each under the serial where it began. */
  private final NavigableMap<Long, Geometry> geometries = new TreeMap<>();

  static String key(String sensorId, boolean smoothed) {
    return (smoothed ? "s" : "l") + sensorId;
  }

  boolean hasTracks() {
    return head < tail;
  }

  boolean hasTruth() {
    return truthHead < truthTail;
  }

  /** Notes that the oldest tracks that were kept are let go. */
  void letGo(Estimates oldest) {
    keptFrom++;
    if (geometries.isEmpty() || !geometries.lastEntry().getValue().equals(oldest.geometry())) {
      geometries.put(oldest.serial(), oldest.geometry());
    }
    if (geometries.size() > MAX_GEOMETRIES) {
      geometries.pollFirstEntry();
    }
  }

  /** Returns what to read back so that scoring can go on. */
  Recall.Request request(String topic, String sensorId, int most) {
    return new Recall.Request(
        topic,
        sensorId,
        headWrittenMillis,
        Math.max(head, geometries.firstKey()),
        keptFrom,
        most,
        new TreeMap<>(geometries));
  }

  /** Moves on to the tracks of that serial. */
  void advanceTo(long serial) {
    head = serial;
    keptFrom = Math.max(keptFrom, head);
  }

  void write(StateWriter out) {
    LongStream.of(
            head,
            keptFrom,
            tail,
            truthHead,
            truthTail,
            headWrittenMillis,
            activeMillis,
            truthSeenMillis)
        .forEach(out::putLong);
    tracksPlace.write(out);
    truthPlace.write(out);
    out.putBytes(switches.toBytes());
    out.putInt(geometries.size());
    geometries.forEach(
        (serial, geometry) -> {
          out.putLong(serial);
          out.putGeometry(geometry);
        });
  }

  static Lane read(StateReader in) {
    Lane lane = new Lane();
    lane.head = in.getLong();
    lane.keptFrom = in.getLong();
    lane.tail = in.getLong();
    lane.truthHead = in.getLong();
    lane.truthTail = in.getLong();
    lane.headWrittenMillis = in.getLong();
    lane.activeMillis = in.getLong();
    lane.truthSeenMillis = in.getLong();
    lane.tracksPlace = Place.read(in);
    lane.truthPlace = Place.read(in);
    lane.switches = SwitchCounter.fromBytes(in.getBytes());
    for (int left = in.getCount(Long.BYTES); left > 0; left--) {
      lane.geometries.put(in.getLong(), in.getGeometry());
    }
    return lane;
  }
}
