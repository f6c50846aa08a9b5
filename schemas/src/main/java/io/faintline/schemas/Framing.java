package io.faintline.schemas;

import java.util.Map;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;

/** What precedes the Avro body of a value, and names the schema that wrote it. */
interface Framing {
  /** The client property that selects the Confluent wire format. */
  String REGISTRY_URL = "schema.registry.url";

  /** Returns the framing that a client's properties ask for. */
  static Framing of(Map<String, ?> properties) {
    return properties.get(REGISTRY_URL) == null
        ? new SingleObjectFraming(properties)
        : new ConfluentFraming(properties);
  }

  /** Returns the length of the header, in bytes. */
  int length();

  /** Returns the header for a record of that schema on that topic. */
  byte[] header(String topic, Schema schema);

  /** Returns the schema that wrote a value, or throws {@link SerializationException}. */
  Schema writer(byte[] value);
}
