package io.faintline.streaming;

import io.faintline.tracker.SensorState;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every type that the job sends or stores. None goes through Kryo or Java serialization. */
final class Formats {
  static final StateFormat<InputRecord> INPUT =
      StateFormat.ofValue("input", InputRecord.class, InputRecord::write, InputRecord::read);
  static final StateFormat<OutputRecord> OUTPUT =
      StateFormat.ofValue("output", OutputRecord.class, OutputRecord::write, OutputRecord::read);
  static final StateFormat<Envelope> ENVELOPE =
      StateFormat.ofValue("envelope", Envelope.class, Envelope::write, Envelope::read);
  static final StateFormat<Release> RELEASE =
      StateFormat.ofValue("release", Release.class, Release::write, Release::read);
  static final StateFormat<Estimates> ESTIMATES =
      StateFormat.ofValue("estimates", Estimates.class, Estimates::write, Estimates::read);
  static final StateFormat<LaneTruth> TRUTH =
      StateFormat.ofValue("truth", LaneTruth.class, LaneTruth::write, LaneTruth::read);
  static final StateFormat<Ledger> LEDGER =
      StateFormat.ofValue("ledger", Ledger.class, Ledger::write, Ledger::read);
  static final StateFormat<Run> RUN = StateFormat.ofValue("run", Run.class, Run::write, Run::read);
  static final StateFormat<SensorOrder> ORDER =
      StateFormat.ofMutable("order", SensorOrder.class, SensorOrder::write, SensorOrder::read);
  static final StateFormat<Lane> LANE =
      StateFormat.ofMutable("lane", Lane.class, Lane::write, Lane::read);

  /** The tracker's bytes carry a version of their own. */
  static final StateFormat<SensorState> TRACKER =
      new StateFormat<>(
          "tracker",
          1,
          SensorState.class,
          SensorState::toBytes,
          (version, bytes) -> SensorState.fromBytes(bytes),
          SensorState::copy);

  private static final Map<String, StateFormat<?>> BY_NAME =
      Stream.<StateFormat<?>>of(
              INPUT, OUTPUT, ENVELOPE, RELEASE, ESTIMATES, TRUTH, LEDGER, RUN, ORDER, LANE, TRACKER)
          .collect(Collectors.toUnmodifiableMap(StateFormat::name, format -> format));

  private Formats() {}

  /** Finds a format again after its name has passed through a job graph or a savepoint. */
  @SuppressWarnings("unchecked") // The name was taken from a format of this very type.
  static <T> StateFormat<T> named(String name) {
    StateFormat<?> format = BY_NAME.get(name);
    if (format == null) {
      throw new IllegalStateException(
          "The state '" + name + "' is unknown to this release; use the one that wrote it.");
    }
    return (StateFormat<T>) format;
  }
}
