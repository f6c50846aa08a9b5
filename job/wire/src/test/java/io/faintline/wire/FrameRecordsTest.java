package io.faintline.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.faintline.schemas.CellType;
import io.faintline.schemas.FaintlineDeserializer;
import io.faintline.schemas.FaintlineSerializer;
import io.faintline.schemas.FrameParts;
import io.faintline.schemas.FrameRecord;
import io.faintline.tracker.Axis;
import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.ValueScale;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameRecordsTest {
  private static final Frame SMALL =
      new Frame(3, 4, Geometry.unit(1, 2), ValueScale.POWER, new float[] {1, Float.NaN});

  @ParameterizedTest
  @CsvSource({
    "UINT8, ff01, 255, 1",
    "UINT16, ffff0001, 65535, 256",
    "INT16, ffff0001, -1, 256",
    "INT32, feffffff00000100, -2, 65536",
    "FLOAT32, 0000803f000020c0, 1, -2.5",
    "FLOAT64, 000000000000f03f00000000000004c0, 1, -2.5"
  })
  void readsLittleEndianSamples(CellType type, String hex, float first, float second) {
    FrameRecord frame = FrameRecords.of("s", 0, SMALL, false);
    frame.setSampleType(type);
    frame.setCells(ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
    assertThat(FrameRecords.frame(List.of(frame)).cells()).containsExactly(first, second);
  }

  @Test
  void anUnevenFrameSurvivesItsPartsInReverse() {
    Geometry geometry =
        new Geometry(
            Geometry.Kind.RANGE_AZIMUTH,
            Axis.even(2000, 0, 0.18),
            Axis.ofCentres(0.3, 0.42, 0.94),
            true);
    float[] cells = new float[geometry.cells()];
    cells[5999] = 7;
    Frame frame = new Frame(1, 2, geometry, ValueScale.DECIBELS, cells);
    List<FrameRecord> parts =
        new ArrayList<>(FrameParts.split(FrameRecords.of("s", 0, frame, false), 10_000));
    Collections.reverse(parts);
    FrameAssembler assembler = new FrameAssembler();
    List<Frame> whole = parts.stream().flatMap(part -> assembler.add(part).stream()).toList();

    assertThat(parts).hasSize(4);
    assertThat(whole).singleElement().usingRecursiveComparison().isEqualTo(frame);
  }

  @Test
  void refusesAPayloadThatDoesNotFitItsGeometry() {
    FrameRecord frame = FrameRecords.of("s", 0, SMALL, false);
    frame.getGeometry().getCols().setCount(3);
    assertThatThrownBy(() -> FrameRecords.check(frame, 100))
        .hasMessage("The payload has 8 bytes, but a geometry of 1 x 3 FLOAT32 cells needs 12.");
  }

  @Test
  void refusesAFramePastTheLimitByItsHeadAlone() {
    FrameRecord frame = FrameRecords.of("s", 0, SMALL, false);
    frame.getGeometry().getRows().setCount(Integer.MAX_VALUE);
    assertThatThrownBy(() -> FrameRecords.check(frame, Geometry.MAX_CELLS))
        .isInstanceOf(OversizedException.class);
  }

  @Property(tries = 3000, seed = "3")
  void aMutatedFrameIsRefusedOrHasTheCellsThatItsBytesHold(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] value =
        new FaintlineSerializer<>().serialize("t", FrameRecords.of("s", 0, SMALL, false));
    value[10 + random.nextInt(value.length - 10)] = (byte) random.nextInt();
    try {
      FrameRecord mutated = new FaintlineDeserializer<>(FrameRecord.class).deserialize("t", value);
      assertThat(FrameRecords.frame(List.of(mutated)).cells().length).isBetween(1, 8);
    } catch (SerializationException | InvalidInputException refusal) {
      assertThat(refusal.getMessage()).endsWith(".");
    }
  }
}
