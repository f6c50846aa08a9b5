package io.faintline.streaming;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.List;

/**
 * One sensor's parts, order and time-outs.
 *
 * <p>Time-outs run on a clock of their own, which advances only while the job could have heard from
 * the sensor. On the wall clock, every crash or outage would pass for a gap or a silence, and would
 * change the output.
 */
final class SensorOrder {
  private Assembly assembly = new Assembly();
  private Sequencer sequencer = new Sequencer();
  private long nextTicket;
  private long clockMillis;
  private long heardAtMillis;
  private long resumedAtMillis;
  private long latestPublishedMillis;
  private boolean silent;

  /** The wall time of the one timer that is set for this sensor, or 0. */
  long timerAtMillis;

  /** The wall time at which that timer was set. */
  long timerSetMillis;

  /** Returns the ticket under which the bytes of the next record are to rest. */
  long nextTicket() {
    return nextTicket;
  }

  void offer(Envelope envelope, OrderLimits limits, Outcomes outcomes) {
    InputRecord source = envelope.source();
    heardAtMillis = clockMillis;
    latestPublishedMillis = source.publishedMillis();
    silent = false;
    Arrival part =
        new Arrival(
            envelope.stamp(),
            envelope.checksum(),
            envelope.last(),
            List.of(nextTicket++),
            source.length(),
            source.publishedMillis(),
            clockMillis);
    assembly
        .add(part, envelope.part(), envelope.parts(), limits.window(), outcomes)
        .ifPresent(whole -> sequencer.offer(whole, limits.window(), outcomes));
  }

  /** Lets that much time pass in which the sensor could have been heard. */
  void pass(long millis, OrderLimits limits, Outcomes outcomes) {
    clockMillis += millis;
    if (sequencer.isWaiting()) {
      sequencer.giveUpWaiting(arrival -> isOverdue(arrival, limits), limits.window(), outcomes);
    }
    if (!silent && since(heardAtMillis) > limits.silenceMillis()) {
      silent = true;
      assembly.abandonAll(outcomes);
      sequencer.settle(limits.window(), outcomes);
      outcomes.silence();
    }
  }

  /** While a backlog is worked off, the wait must also have passed when the records were sent. */
  private boolean isOverdue(Arrival arrival, OrderLimits limits) {
    long wait = limits.waitMillis();
    return since(arrival.heldAtMillis()) > wait
        && (since(heardAtMillis) > wait
            || latestPublishedMillis - arrival.publishedMillis() > wait);
  }

  /** Starts every time-out anew, since the sensor's records may be stuck on their way. */
  void resume() {
    resumedAtMillis = clockMillis;
  }

  /** Returns whether the passing of time could now be mistaken for a gap or a silence. */
  boolean isInDoubt() {
    return sequencer.isWaiting() || clockMillis > heardAtMillis;
  }

  boolean isSilent() {
    return silent;
  }

  void expire(Outcomes outcomes) {
    sequencer.discard(outcomes);
    outcomes.end(false);
  }

  private long since(long millis) {
    return clockMillis - Math.max(millis, resumedAtMillis);
  }

  void write(StateWriter out) {
    assembly.write(out);
    sequencer.write(out);
    out.putLong(nextTicket);
    out.putLong(clockMillis);
    out.putLong(heardAtMillis);
    out.putLong(resumedAtMillis);
    out.putLong(latestPublishedMillis);
    out.putBoolean(silent);
    out.putLong(timerAtMillis);
    out.putLong(timerSetMillis);
  }

  static SensorOrder read(StateReader in) {
    SensorOrder order = new SensorOrder();
    order.assembly = Assembly.read(in);
    order.sequencer = Sequencer.read(in);
    order.nextTicket = in.getLong();
    order.clockMillis = in.getLong();
    order.heardAtMillis = in.getLong();
    order.resumedAtMillis = in.getLong();
    order.latestPublishedMillis = in.getLong();
    order.silent = in.getBoolean();
    order.timerAtMillis = in.getLong();
    order.timerSetMillis = in.getLong();
    return order;
  }
}
