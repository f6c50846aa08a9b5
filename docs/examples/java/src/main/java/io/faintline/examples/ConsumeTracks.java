package io.faintline.examples;

import io.faintline.schemas.FaintlineDeserializer;
import io.faintline.schemas.TrackEstimate;
import io.faintline.schemas.TracksRecord;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints the tracks of one sensor, from the start of the topic. */
final class ConsumeTracks {
  private ConsumeTracks() {}

  public static void main(String[] args) {
    if (args.length != 3) {
      System.err.println("Usage: ConsumeTracks BOOTSTRAP_SERVERS SENSOR_ID FRAMES");
      System.exit(2);
    }
    String sensorId = args[1];
    int frames = Integer.parseInt(args[2]);
    Map<String, Object> properties =
        Map.ofEntries(
            Map.entry("bootstrap.servers", args[0]),
            Map.entry("key.deserializer", StringDeserializer.class),
            Map.entry("value.deserializer", FaintlineDeserializer.class),
            // A service would keep one group id and commit its offsets.
            Map.entry("group.id", "example-" + UUID.randomUUID()),
            Map.entry("enable.auto.commit", false),
            Map.entry("auto.offset.reset", "earliest"),
            // Otherwise a crash of the job shows as duplicates.
            Map.entry("isolation.level", "read_committed"));

    try (var consumer = new KafkaConsumer<String, TracksRecord>(properties)) {
      consumer.subscribe(List.of("tracks"));
      int seen = 0;
      while (seen < frames) {
        for (ConsumerRecord<String, TracksRecord> record : consumer.poll(Duration.ofSeconds(1))) {
          if (sensorId.equals(record.key()) && seen++ < frames) {
            print(record.value());
          }
        }
      }
    }
  }

  private static void print(TracksRecord frame) {
    for (TrackEstimate track : frame.getTracks()) {
      System.out.printf(
          Locale.ROOT,
          "frame %d track %d x %.2f y %.2f%n",
          frame.getSequence(),
          track.getId(),
          track.getX(),
          track.getY());
    }
  }
}
