package io.faintline.tracker.evaluation;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts how the pairing of objects and tracks changes over one sensor's frames, in order. */
public final class SwitchCounter {

  /** An object that the truth has not listed for this many frames is forgotten. */
  static final int MEMORY_FRAMES = 100;

  private static final int VERSION = 1;
  private static final int BYTES_PER_OBJECT = 48;

  /**
   * The changes in one frame.
   *
   * @param switches objects whose track is another than the last that they had, however long ago
   * @param switching the switching term of trajectory GOSPA before its penalty: 1 for each object
   *     that went straight to another track, and 1/2 for each that lost its track or got one back
   */
  public record Count(int switches, double switching) {}

  /** The last track of an object, whether it still has it, and when the object was last listed. */
  private record Pairing(String track, boolean holds, long frame) {}

  private final Map<String, Pairing> pairings = new LinkedHashMap<>();
  private long frame;

  /** Takes the next frame, with the score of those same two lists. */
  public Count next(List<Point> truth, List<Point> tracks, Score score) {
    frame++;
    int switches = 0;
    double switching = 0;
    for (int i = 0; i < truth.size(); i++) {
      Pairing before = pairings.get(truth.get(i).id());
      boolean holds = score.trackOf()[i] != Score.UNPAIRED;
      String track;
      if (holds) {
        track = tracks.get(score.trackOf()[i]).id();
      } else if (before != null) {
        track = before.track();
      } else {
        continue;
      }
      if (before != null) {
        int changed = track.equals(before.track()) ? 0 : 1;
        switches += changed;
        switching += holds == before.holds() ? changed : 0.5;
      }
      pairings.put(truth.get(i).id(), new Pairing(track, holds, frame));
    }
    pairings.values().removeIf(pairing -> frame - pairing.frame() >= MEMORY_FRAMES);
    return new Count(switches, switching);
  }

  /** Returns the state, which {@link #fromBytes} reads in this and later releases. */
  public byte[] toBytes() {
    StateWriter out = new StateWriter(BYTES_PER_OBJECT * (pairings.size() + 1));
    out.putInt(VERSION);
    out.putLong(frame);
    out.putInt(pairings.size());
    pairings.forEach(
        (object, pairing) -> {
          out.putString(object);
          out.putString(pairing.track());
          out.putBoolean(pairing.holds());
          out.putLong(pairing.frame());
        });
    return out.toBytes();
  }

  /** Returns a counter that goes on where the one that wrote these bytes stopped. */
  public static SwitchCounter fromBytes(byte[] bytes) {
    StateReader in = new StateReader(bytes);
    in.require(in.getInt() == VERSION);
    SwitchCounter counter = new SwitchCounter();
    counter.frame = in.getLong();
    for (int left = in.getCount(Long.BYTES); left > 0; left--) {
      counter.pairings.put(
          in.getString(), new Pairing(in.getString(), in.getBoolean(), in.getLong()));
    }
    in.requireEnd();
    return counter;
  }
}
