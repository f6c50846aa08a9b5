package io.faintline.streaming;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/**
 * The three counts that outlive a sensor's state, so that no id or serial is given twice.
 *
 * @param nextTrackId the first id for the sensor's next run
 * @param live how many records the sensor has had on the tracks topic
 * @param smoothed how many on the smoothed topic
 */
record Ledger(long nextTrackId, long live, long smoothed) {
  static final Ledger NEW = new Ledger(1, 0, 0);

  void write(StateWriter out) {
    out.putLong(nextTrackId);
    out.putLong(live);
    out.putLong(smoothed);
  }

  static Ledger read(StateReader in) {
    return new Ledger(in.getLong(), in.getLong(), in.getLong());
  }
}
