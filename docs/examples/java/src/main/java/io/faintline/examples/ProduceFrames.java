package io.faintline.examples;

import io.faintline.schemas.FaintlineSerializer;
import io.faintline.schemas.FrameParts;
import io.faintline.schemas.FrameRecord;
import io.faintline.schemas.Grid;
import io.faintline.schemas.GridAxis;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Publishes 40 frames in which one object crosses Rayleigh noise. */
final class ProduceFrames {
  private static final int FRAMES = 40;
  private static final int SIZE = 32;
  private static final double SIGNAL_AMPLITUDE = 8;

  private ProduceFrames() {}

  public static void main(String[] args) throws ExecutionException, InterruptedException {
    if (args.length != 2) {
      System.err.println("Usage: ProduceFrames BOOTSTRAP_SERVERS SENSOR_ID");
      System.exit(2);
    }
    String sensorId = args[1];
    Map<String, Object> properties =
        Map.of(
            "bootstrap.servers", args[0],
            "key.serializer", StringSerializer.class,
            "value.serializer", FaintlineSerializer.class);
    GridAxis axis = GridAxis.newBuilder().setCount(SIZE).build();
    Grid grid = Grid.newBuilder().setRows(axis).setCols(axis).build();
    Random random = new Random(1);
    long startMicros = System.currentTimeMillis() * 1000;

    try (var producer = new KafkaProducer<String, FrameRecord>(properties)) {
      for (int sequence = 0; sequence < FRAMES; sequence++) {
        FrameRecord frame =
            FrameRecord.newBuilder()
                .setSensorId(sensorId)
                .setEpoch(startMicros)
                .setSequence(sequence)
                .setTimestampMicros(startMicros + sequence * 1_000_000L)
                .setGeometry(grid)
                .setCells(scan(sequence, random))
                .setLast(sequence == FRAMES - 1)
                .build();
        for (FrameRecord part : FrameParts.split(frame)) {
          producer.send(new ProducerRecord<>("frames", sensorId, part)).get();
        }
      }
    }
    System.out.println("Published " + FRAMES + " frames.");
  }

  /** Amplitudes, with the object at x = 4.5 + 0.5 t and y = 8.5 + 0.25 t. */
  private static ByteBuffer scan(int sequence, Random random) {
    int row = (int) (8.5 + 0.25 * sequence);
    int col = (int) (4.5 + 0.5 * sequence);
    ByteBuffer cells =
        ByteBuffer.allocate(SIZE * SIZE * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int cell = 0; cell < SIZE * SIZE; cell++) {
      double signal = cell == row * SIZE + col ? SIGNAL_AMPLITUDE : 0;
      cells.putFloat((float) Math.hypot(signal + random.nextGaussian(), random.nextGaussian()));
    }
    return cells.flip();
  }
}
