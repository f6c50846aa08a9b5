package io.faintline.streaming;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/** Where a frame, or the truth about it, stands in its sensor's stream. */
record Stamp(long epoch, long sequence, long timestampMicros) {
  void write(StateWriter out) {
    out.putLong(epoch);
    out.putLong(sequence);
    out.putLong(timestampMicros);
  }

  static Stamp read(StateReader in) {
    return new Stamp(in.getLong(), in.getLong(), in.getLong());
  }
}
