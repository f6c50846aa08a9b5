package io.faintline.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;

class MutatedValueTest {
  private static final long ALLOCATION_CAP = 1 << 20;
  private static final int HEADER = 10;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final FaintlineDeserializer<FaintlineRecord> READER =
      new FaintlineDeserializer<>();
  private static final List<byte[]> SOUND =
      Samples.all().stream()
          .map(sample -> new FaintlineSerializer<>().serialize("t", sample))
          .toList();

  static {
    // Loading classes and resolving schemas is not what the cap is about.
    for (byte[] value : SOUND) {
      decode(value);
      decode(Arrays.copyOf(value, HEADER + 1));
    }
  }

  @Property(tries = 5000, seed = "6")
  void changedBytesDecodeOrAreRefusedWithinTheCap(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] value = SOUND.get(random.nextInt(SOUND.size())).clone();
    for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
      value[random.nextInt(value.length)] = (byte) random.nextInt();
    }
    assertWithinCap(
        random.nextBoolean() ? value : Arrays.copyOf(value, random.nextInt(value.length + 1)));
  }

  @Test
  void aHugeLengthAtAnyPlaceAllocatesNothing() throws IOException {
    for (byte[] sound : SOUND) {
      for (int at = HEADER; at < sound.length; at++) {
        for (long length : new long[] {3_000_000, 2_000_000_000, -50_000_000, Long.MAX_VALUE}) {
          ByteArrayOutputStream value = new ByteArrayOutputStream();
          value.write(sound, 0, at);
          EncoderFactory.get().directBinaryEncoder(value, null).writeLong(length);
          value.write(sound, at + 1, sound.length - at - 1);
          assertWithinCap(value.toByteArray());
        }
      }
    }
  }

  private static void assertWithinCap(byte[] value) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    decode(value);
    assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(ALLOCATION_CAP);
  }

  private static void decode(byte[] value) {
    try {
      READER.deserialize("t", value);
    } catch (SerializationException refusal) {
      assertThat(refusal.getMessage()).startsWith("The ").endsWith(".");
    }
  }
}
