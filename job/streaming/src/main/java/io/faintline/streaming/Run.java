package io.faintline.streaming;

import io.faintline.tracker.Geometry;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/** The epoch and geometry of a sensor's latest frame, and so of those still in its smoother. */
record Run(long epoch, Geometry geometry) {
  void write(StateWriter out) {
    out.putLong(epoch);
    out.putGeometry(geometry);
  }

  static Run read(StateReader in) {
    return new Run(in.getLong(), in.getGeometry());
  }
}
