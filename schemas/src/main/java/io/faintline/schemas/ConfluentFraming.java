package io.faintline.schemas;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;

/** The Confluent wire format: a zero byte, then the schema's id in a registry, big-endian. */
final class ConfluentFraming implements Framing {
  private static final int LENGTH = 1 + Integer.BYTES;

  private final SchemaRegistry registry;
  private final Map<Integer, Schema> writers = new ConcurrentHashMap<>();
  private final Map<Subject, byte[]> headers = new ConcurrentHashMap<>();

  private record Subject(String name, Schema schema) {}

  ConfluentFraming(Map<String, ?> properties) {
    registry = new SchemaRegistry(properties);
  }

  static boolean frames(byte[] value) {
    return value.length >= LENGTH && value[0] == 0;
  }

  @Override
  public int length() {
    return LENGTH;
  }

  @Override
  public byte[] header(String topic, Schema schema) {
    return headers.computeIfAbsent(
        new Subject(topic + "-value", schema),
        subject ->
            ByteBuffer.allocate(LENGTH).putInt(1, registry.id(subject.name(), schema)).array());
  }

  @Override
  public Schema writer(byte[] value) {
    if (!frames(value)) {
      throw new SerializationException(
          SingleObjectFraming.frames(value)
              ? "The value is in Avro single-object encoding, but the Confluent wire format is"
                  + " expected; give the producer the schema registry's URL."
              : "The value is not in the Confluent wire format, which begins with a zero byte and a"
                  + " schema id.");
    }
    return writers.computeIfAbsent(ByteBuffer.wrap(value).getInt(1), registry::schema);
  }
}
