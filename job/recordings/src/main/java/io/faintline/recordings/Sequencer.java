package io.faintline.recordings;

import io.faintline.tracker.Frame;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;

/**
 * Puts one sensor's recorded frames in order and drops repeats, as the job does with the stream
 * that they came from. Where the numbering restarts, a new run begins.
 */
final class Sequencer {
  private static final int MAX_WAITING_FRAMES = 64;
  private static final long MAX_WAITING_CELLS = 1 << 24;

  private final ObjIntConsumer<Frame> ordered;
  private final TreeMap<Long, Frame> waiting = new TreeMap<>();
  private int run;
  private long epoch;
  private long lastSequence = -1;
  private long lastTimestampMicros;
  private long dropped;

  /** Hands on each frame with the number of its run. */
  Sequencer(ObjIntConsumer<Frame> ordered) {
    this.ordered = ordered;
  }

  void add(Frame frame, long frameEpoch) {
    boolean passed = frame.sequence() <= lastSequence;
    boolean restarted =
        frameEpoch == epoch
            ? epoch == 0 && passed && frame.timestampMicros() > lastTimestampMicros
            : frameEpoch > epoch || frameEpoch == 0;
    if (restarted) {
      flush();
      run++;
      epoch = frameEpoch;
      lastSequence = -1;
    } else if (passed || frameEpoch != epoch) {
      dropped++;
      return;
    }
    if (waiting.putIfAbsent(frame.sequence(), frame) != null) {
      dropped++;
    }
    long room = Math.min(MAX_WAITING_FRAMES, MAX_WAITING_CELLS / frame.cells().length);
    while (!waiting.isEmpty()
        && (waiting.firstKey() == lastSequence + 1 || waiting.size() > room)) {
      release();
    }
  }

  /** Stops waiting for the frames that are missing. */
  void flush() {
    while (!waiting.isEmpty()) {
      release();
    }
  }

  /** Returns how many frames were repeats, or came too late. */
  long dropped() {
    return dropped;
  }

  private void release() {
    Frame frame = waiting.pollFirstEntry().getValue();
    lastSequence = frame.sequence();
    lastTimestampMicros = frame.timestampMicros();
    ordered.accept(frame, run);
  }
}
