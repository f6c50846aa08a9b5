package io.faintline.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerIT {
  @Test
  void keepsRecordsInItsDirectoryAcrossARestart(@TempDir Path directory) throws Exception {
    try (EmbeddedBroker broker = EmbeddedBroker.start(0, directory, Map.of());
        var producer =
            new KafkaProducer<>(client(broker), new StringSerializer(), new StringSerializer())) {
      broker.createTopics(2, "words");
      producer.send(new ProducerRecord<>("words", 1, "key", "kept")).get();
    }
    try (EmbeddedBroker broker = EmbeddedBroker.start(0, directory, Map.of());
        var consumer =
            new KafkaConsumer<>(
                client(broker), new StringDeserializer(), new StringDeserializer())) {
      broker.createTopics(2, "words");
      List<TopicPartition> second = List.of(new TopicPartition("words", 1));
      consumer.assign(second);
      consumer.seekToBeginning(second);
      assertThat(consumer.poll(Duration.ofMinutes(1)))
          .extracting(ConsumerRecord::value)
          .containsExactly("kept");
    }
  }

  @Test
  void namesAPortThatIsInUse() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      assertThatThrownBy(() -> EmbeddedBroker.start(taken.getLocalPort(), null, Map.of()))
          .hasCauseInstanceOf(BindException.class)
          .hasMessageContaining("port " + taken.getLocalPort());
    }
  }

  private static Map<String, Object> client(EmbeddedBroker broker) {
    return Map.of("bootstrap.servers", broker.bootstrapServers());
  }
}
