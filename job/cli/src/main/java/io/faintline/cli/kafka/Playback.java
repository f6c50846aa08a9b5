package io.faintline.cli.kafka;

import static java.util.Objects.requireNonNull;

import io.faintline.tracker.InvalidInputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Publishes one feed at its pace. It reads a frame ahead, to know which is the last. */
final class Playback implements AutoCloseable {
  private static final double NANOS_PER_MICRO = 1e3;

  /** One wild timestamp in a recording must not hold up its replay for years. */
  private static final double MAX_WAIT_NANOS = 60e9;

  private final String sensorId;
  private final Feed.Pass pass;
  private final double speed;
  private Feed.@Nullable Scan next;
  private @Nullable InvalidInputException damage;
  private long dueNanos = System.nanoTime();
  private long published;
  private long frameBytes;

  /** Takes the speed as a multiple of the recording's own, which may be infinite. */
  Playback(Feed feed, double speed) {
    this.speed = speed;
    sensorId = feed.sensorId();
    pass = feed.passes().get();
    next = pass.next();
  }

  boolean isFinished() {
    return next == null;
  }

  /** Returns how long the next frame has to wait; 0 or less if it is due. */
  long nanosUntilDue() {
    return isFinished() ? Long.MAX_VALUE : dueNanos - System.nanoTime();
  }

  void publishNext(Publisher publisher) {
    Feed.Scan scan = requireNonNull(next);
    try {
      next = pass.next();
    } catch (InvalidInputException e) {
      damage = e;
      next = null;
    }
    publisher.publish(sensorId, scan, next == null);
    published++;
    frameBytes = (long) Float.BYTES * scan.frame().cells().length;
    if (next != null) {
      double micros =
          (double) next.frame().timestampMicros() - (double) scan.frame().timestampMicros();
      dueNanos += (long) Math.min(Math.max(0, micros) * NANOS_PER_MICRO / speed, MAX_WAIT_NANOS);
    }
  }

  long published() {
    return published;
  }

  long frameBytes() {
    return frameBytes;
  }

  /** Returns what cut the recording short. */
  Optional<InvalidInputException> damage() {
    return Optional.ofNullable(damage);
  }

  @Override
  public void close() {
    pass.close();
  }
}
