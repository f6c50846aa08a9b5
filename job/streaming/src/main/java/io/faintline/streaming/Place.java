package io.faintline.streaming;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/**
 * A position in an ordered stream whose numbering may restart, by which tracks and truth are
 * merged.
 *
 * @param restarts how often the numbering has restarted before it
 * @param restartsInEpoch how many of those restarts fell within its own epoch
 */
record Place(long epoch, long restarts, long restartsInEpoch, long sequence) {
  static final Place BEFORE_ALL = new Place(0, 0, 0, -1);

  /** Returns the place of the record that follows this one. */
  Place then(Stamp next) {
    if (sequence < 0) {
      return new Place(next.epoch(), 0, 0, next.sequence());
    }
    if (next.epoch() != epoch) {
      return new Place(next.epoch(), restarts + 1, 0, next.sequence());
    }
    int restart = next.sequence() <= sequence ? 1 : 0;
    return new Place(epoch, restarts + restart, restartsInEpoch + restart, next.sequence());
  }

  /** Compares by epoch where both streams name one, and else by the count of restarts. */
  int against(Place other) {
    int run;
    if (epoch == 0 || other.epoch == 0) {
      run = Long.compare(restarts, other.restarts);
    } else if (epoch == other.epoch) {
      run = Long.compare(restartsInEpoch, other.restartsInEpoch);
    } else {
      run = Long.compare(epoch, other.epoch);
    }
    return run != 0 ? run : Long.compare(sequence, other.sequence);
  }

  void write(StateWriter out) {
    out.putLong(epoch);
    out.putLong(restarts);
    out.putLong(restartsInEpoch);
    out.putLong(sequence);
  }

  static Place read(StateReader in) {
    return new Place(in.getLong(), in.getLong(), in.getLong(), in.getLong());
  }
}
