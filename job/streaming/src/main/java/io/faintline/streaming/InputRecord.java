package io.faintline.streaming;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * A record as it came from Kafka.
 *
 * @param publishedMillis its Kafka timestamp
 */
record InputRecord(
    String topic,
    int partition,
    long offset,
    long publishedMillis,
    byte @Nullable [] key,
    byte @Nullable [] value) {

  int length() {
    return value == null ? 0 : value.length;
  }

  void write(StateWriter out) {
    out.putString(topic);
    out.putInt(partition);
    out.putLong(offset);
    out.putLong(publishedMillis);
    StateFormat.putOptional(out, key, StateWriter::putBytes);
    StateFormat.putOptional(out, value, StateWriter::putBytes);
  }

  static InputRecord read(StateReader in) {
    return new InputRecord(
        in.getString(),
        in.getInt(),
        in.getLong(),
        in.getLong(),
        in.getBoolean() ? in.getBytes() : null,
        in.getBoolean() ? in.getBytes() : null);
  }
}
