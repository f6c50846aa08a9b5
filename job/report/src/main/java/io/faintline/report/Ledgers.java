package io.faintline.report;

import io.faintline.tracker.Geometry;
import io.faintline.tracker.TrackSet;
import java.util.EnumMap;
import java.util.Map;

/** One sensor's ledger for each output that it has. */
final class Ledgers {
  private final int capacity;
  private final Map<Output, Ledger> ledgers = new EnumMap<>(Output.class);
  private boolean rangeOnly;

  Ledgers(int capacity) {
    this.capacity = capacity;
  }

  /**
   * Notes the geometry: a range-Doppler track's vx is an acceleration, and no part of its speed.
   */
  void geometry(Geometry geometry) {
    rangeOnly = geometry.kind() == Geometry.Kind.RANGE_DOPPLER;
  }

  void add(TrackSet set) {
    of(Output.ofLag(set.lag())).add(set, rangeOnly);
  }

  void score(Output output, double gospa) {
    of(output).score(gospa);
  }

  void forgetBefore(long frame) {
    ledgers.values().forEach(ledger -> ledger.forgetBefore(frame));
  }

  void clear() {
    ledgers.clear();
  }

  private Ledger of(Output output) {
    return ledgers.computeIfAbsent(output, unused -> new Ledger(capacity));
  }

  /** Returns the totals of each output as they are now. */
  Json.Value snapshot() {
    Map<Output, Json.Value> totals = new EnumMap<>(Output.class);
    ledgers.forEach((output, ledger) -> totals.put(output, ledger.snapshot()));
    return json -> {
      json.writeStartObject();
      for (Map.Entry<Output, Json.Value> entry : totals.entrySet()) {
        Json.field(json, entry.getKey().key(), entry.getValue());
      }
      json.writeEndObject();
    };
  }
}
