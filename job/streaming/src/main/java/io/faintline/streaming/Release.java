package io.faintline.streaming;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.List;

/**
 * One event of a sensor's ordered stream. Everything that depends on the clock is decided before
 * this point, so what follows is a function of these events alone.
 *
 * @param parts the record in all its parts; empty for the other kinds
 */
record Release(String sensorId, Kind kind, List<Envelope> parts) {
  /** What happened. */
  enum Kind {
    /** The next record. */
    RECORD,
    /** The numbering is over: the recording ended, the sensor restarted, or its state expired. */
    END,
    /** The sensor has fallen silent, and may yet go on. */
    SILENCE
  }

  void write(StateWriter out) {
    out.putString(sensorId);
    out.putString(kind.name());
    StateFormat.putAll(out, parts, Envelope::write);
  }

  static Release read(StateReader in) {
    return new Release(
        in.getString(), Kind.valueOf(in.getString()), StateFormat.getAll(in, Envelope::read));
  }
}
