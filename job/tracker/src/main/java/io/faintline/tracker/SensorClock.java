package io.faintline.tracker;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Turns one sensor's timestamps into the time between frames.
 *
 * <p>A timestamp that stands still, runs back or leaps is believed only when the next frame bears
 * it out. Until then the usual interval stands in, so one wild value costs no track.
 */
final class SensorClock {
  /** An interval of more than this many usual ones is a pause, and of more than that a leap. */
  private static final double PAUSE = 10;

  private static final double LEAP = 100;

  /** Until an interval has been seen, frame.period is a guess that may be far too short. */
  private static final double FIRST_LEAP = 1000;

  private static final int INTERVALS = 5;
  private static final double MICROS = 1e6;

  private boolean started;
  private long sequence;

  /** The last timestamp that was believed, and the last of all. */
  private long believed;

  private long latest;

  /** Seconds that stood in for wild timestamps since the last believed one. */
  private double assumed;

  /** The latest intervals from one sequence number to the next, newest first. */
  private double[] intervals = {};

  /** Returns the usual seconds between frames: the median of the latest. */
  double period(double fallback) {
    double[] sorted = intervals.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? fallback : sorted[(sorted.length - 1) / 2];
  }

  /** Returns the seconds by which to predict for this frame. */
  double advance(Frame frame, double fallback, Consumer<Notice> notices) {
    long now = frame.timestampMicros();
    double period = period(fallback);
    double steps = started ? Math.max(1, difference(frame.sequence(), sequence)) : 1;
    double sinceBelieved = difference(now, believed) / MICROS;
    double sinceLatest = difference(now, latest) / MICROS;
    double longest = (intervals.length == 0 ? FIRST_LEAP : LEAP) * period * steps;
    boolean first = !started;
    started = true;
    sequence = frame.sequence();
    latest = now;

    double seconds;
    if (first) {
      seconds = period;
    } else if (sinceBelieved > 0 && sinceBelieved <= longest + assumed) {
      seconds = Math.max(0, sinceBelieved - assumed);
      remember(assumed == 0 ? sinceBelieved / steps : period);
    } else if (assumed > 0
        && sinceLatest > 0
        && sinceLatest <= Math.max(longest, 0.6 * sinceBelieved)) {
      // Two frames in a row agree: on a pause, a clock that was set back, or a far slower rate.
      boolean paused = sinceBelieved > 0 && intervals.length > 0;
      seconds = paused ? Math.max(0, sinceBelieved - assumed) : sinceLatest;
      remember(sinceLatest / steps);
    } else {
      return standIn(period * steps, now, notices);
    }
    believed = now;
    assumed = 0;
    if (seconds > PAUSE * period(fallback) * steps) {
      notices.accept(
          new Notice(
              Notice.Kind.PAUSE,
              "The sensor was silent for "
                  + Math.round(seconds * 1e3) / 1e3
                  + " s before frame "
                  + sequence
                  + "."));
    }
    return seconds;
  }

  private double standIn(double seconds, long timestamp, Consumer<Notice> notices) {
    assumed += seconds;
    notices.accept(
        new Notice(
            Notice.Kind.WILD_TIMESTAMP,
            "The timestamp "
                + timestamp
                + " of frame "
                + sequence
                + " does not follow "
                + believed
                + ", so the usual interval was assumed."));
    return seconds;
  }

  private void remember(double interval) {
    double[] newer = new double[Math.min(INTERVALS, intervals.length + 1)];
    newer[0] = Math.max(1 / MICROS, interval);
    System.arraycopy(intervals, 0, newer, 1, newer.length - 1);
    intervals = newer;
  }

  /** Returns a - b, exactly where a long holds it. */
  private static double difference(long a, long b) {
    return (a < 0) == (b < 0) ? (double) (a - b) : (double) a - (double) b;
  }

  static SensorClock read(StateReader in) {
    SensorClock clock = new SensorClock();
    clock.started = in.getBoolean();
    clock.sequence = in.getLong();
    clock.believed = in.getLong();
    clock.latest = in.getLong();
    clock.assumed = in.getDouble();
    clock.intervals = in.getDoubles();
    return clock;
  }

  void write(StateWriter out) {
    out.putBoolean(started);
    out.putLong(sequence);
    out.putLong(believed);
    out.putLong(latest);
    out.putDouble(assumed);
    out.putDoubles(intervals);
  }
}
