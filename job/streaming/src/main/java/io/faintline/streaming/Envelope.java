package io.faintline.streaming;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/**
 * A sound input record, with what ordering needs to know of it. The record stays in its original
 * bytes, which are cheap to move and are what a later rejection must show.
 *
 * @param checksum of the content, which tells a repeat from a new record of the same stamp
 * @param last whether the record ends a recording
 */
record Envelope(
    String sensorId,
    Stamp stamp,
    int checksum,
    int part,
    int parts,
    boolean last,
    InputRecord source) {

  void write(StateWriter out) {
    out.putString(sensorId);
    stamp.write(out);
    out.putInt(checksum);
    out.putInt(part);
    out.putInt(parts);
    out.putBoolean(last);
    source.write(out);
  }

  static Envelope read(StateReader in) {
    return new Envelope(
        in.getString(),
        Stamp.read(in),
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getBoolean(),
        InputRecord.read(in));
  }
}
