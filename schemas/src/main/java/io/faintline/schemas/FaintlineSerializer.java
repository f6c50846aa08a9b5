package io.faintline.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes any of Faintline's records as a Kafka value: in Avro single-object encoding, or in the
 * Confluent wire format where the client has the property {@code schema.registry.url}. Thread-safe.
 *
 * @param <T> the type of record
 */
public final class FaintlineSerializer<T extends FaintlineRecord> implements Serializer<T> {
  private static final int USUAL_BYTES = 2048;

  private final Map<Schema, DatumWriter<T>> writers = new ConcurrentHashMap<>();
  private volatile Framing framing = Framing.of(Map.of());

  /** Creates a serializer, which writes single-object encoding until it is configured. */
  public FaintlineSerializer() {}

  @Override
  public void configure(Map<String, ?> properties, boolean isKey) {
    framing = Framing.of(properties);
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable T value) {
    if (value == null) {
      return null;
    }
    Schema schema = value.getSchema();
    int cells =
        value instanceof FrameRecord frame && frame.getCells() != null
            ? frame.getCells().remaining()
            : 0;
    ByteArrayOutputStream out = new ByteArrayOutputStream(USUAL_BYTES + cells);
    out.writeBytes(framing.header(topic, schema));
    try {
      writers
          .computeIfAbsent(schema, unseen -> new SpecificDatumWriter<>(unseen))
          .write(value, EncoderFactory.get().directBinaryEncoder(out, null));
    } catch (IOException | RuntimeException e) {
      throw new SerializationException(
          "The " + schema.getName() + " cannot be written: " + e.getMessage(), e);
    }
    return out.toByteArray();
  }
}
