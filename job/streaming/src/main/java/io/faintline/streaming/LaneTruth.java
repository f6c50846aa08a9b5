package io.faintline.streaming;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/** One frame's truth, addressed to the {@link Lane} of the live or of the smoothed tracks. */
record LaneTruth(boolean smoothed, Envelope envelope) {
  String laneKey() {
    return Lane.key(envelope.sensorId(), smoothed);
  }

  void write(StateWriter out) {
    out.putBoolean(smoothed);
    envelope.write(out);
  }

  static LaneTruth read(StateReader in) {
    return new LaneTruth(in.getBoolean(), Envelope.read(in));
  }
}
