package io.faintline.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SerializationTest {
  private final FaintlineSerializer<FaintlineRecord> serializer = new FaintlineSerializer<>();
  private final FaintlineDeserializer<FaintlineRecord> deserializer = new FaintlineDeserializer<>();

  @ParameterizedTest
  @MethodSource("io.faintline.schemas.Samples#all")
  void readsWhatItWrites(FaintlineRecord sample) {
    assertThat(deserializer.deserialize("t", serializer.serialize("t", sample))).isEqualTo(sample);
  }

  @ParameterizedTest
  @CsvSource({"frame, 0", "tracks, 1", "truth, 2", "evaluation, 3", "rejected, 4"})
  void avrosOwnDecoderReadsItWithThePublishedSchema(String name, int index) throws IOException {
    FaintlineRecord sample = Samples.all().get(index);
    GenericRecord decoded =
        new BinaryMessageDecoder<GenericRecord>(GenericData.get(), published(name))
            .decode(serializer.serialize("t", sample));
    assertThat(decoded.toString()).isEqualTo(sample.toString());
  }

  @ParameterizedTest
  @MethodSource("io.faintline.schemas.Samples#all")
  void everyFieldIsDocumented(FaintlineRecord sample) {
    assertDocumented(sample.getSchema());
  }

  @ParameterizedTest
  @MethodSource("io.faintline.schemas.Samples#all")
  void readsTheRecordsOfRelease1(FaintlineRecord sample) throws IOException {
    assertThat(deserializer.deserialize("t", Files.readAllBytes(fixture("1.0", sample))))
        .isEqualTo(sample);
  }

  @Test
  @EnabledIfSystemProperty(named = "faintline.writeRecords", matches = ".+")
  void writesTheRecordsOfThisRelease() throws IOException {
    for (FaintlineRecord sample : Samples.all()) {
      Path fixture = fixture(System.getProperty("faintline.writeRecords"), sample);
      Files.createDirectories(fixture.getParent());
      Files.write(fixture, serializer.serialize("t", sample));
      assertThat(deserializer.deserialize("t", Files.readAllBytes(fixture))).isEqualTo(sample);
    }
  }

  @Test
  void readsANewerSchemaOnceItIsGiven() throws IOException {
    FrameRecord frame = Samples.frame(24);
    String json =
        frame
            .getSchema()
            .toString()
            .replaceFirst("\"fields\":\\[", "\"fields\":[{\"name\":\"gain\",\"type\":\"double\"},");
    GenericRecord newer = new GenericData.Record(new Schema.Parser().parse(json));
    frame.getSchema().getFields().forEach(field -> newer.put(field.name(), frame.get(field.pos())));
    newer.put("gain", 2.0);
    byte[] value =
        new BinaryMessageEncoder<>(SpecificData.get(), newer.getSchema()).encode(newer).array();

    assertThatThrownBy(() -> deserializer.deserialize("t", value))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("fingerprint");
    deserializer.configure(Map.of("faintline.writer.schemas", json), false);
    assertThat(deserializer.deserialize("t", value)).isEqualTo(frame);
  }

  @Test
  void namesTheWrongFraming() {
    assertThatThrownBy(() -> deserializer.deserialize("t", new byte[] {0, 0, 0, 0, 1, 2}))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("Confluent wire format");
  }

  @Test
  void namesTheWrongTypeOfRecord() {
    byte[] frame = serializer.serialize("t", Samples.frame(24));
    assertThatThrownBy(() -> new FaintlineDeserializer<>(TruthRecord.class).deserialize("t", frame))
        .hasMessageContaining("FrameRecord where a TruthRecord is expected");
  }

  @Test
  void refusesBytesLeftOver() {
    byte[] frame = serializer.serialize("t", Samples.frame(24));
    assertThatThrownBy(() -> deserializer.deserialize("t", Arrays.copyOf(frame, frame.length + 1)))
        .hasMessageContaining("left over");
  }

  private static Path fixture(String release, FaintlineRecord sample) {
    return Path.of(
        System.getProperty("faintline.root"),
        "schemas/src/test/fixtures",
        release,
        sample.getSchema().getName() + ".bin");
  }

  private static Schema published(String name) throws IOException {
    try (InputStream json = FrameRecord.class.getResourceAsStream(name + ".avsc")) {
      return new Schema.Parser().parse(json);
    }
  }

  private static void assertDocumented(Schema schema) {
    if (schema.getType() == Schema.Type.ARRAY) {
      assertDocumented(schema.getElementType());
    } else if (schema.getType() == Schema.Type.RECORD) {
      for (Schema.Field field : schema.getFields()) {
        assertThat(field.doc()).as(field.name()).isNotBlank();
        assertDocumented(field.schema());
      }
    }
  }
}
