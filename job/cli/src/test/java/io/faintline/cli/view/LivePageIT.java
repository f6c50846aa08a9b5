package io.faintline.cli.view;

import static io.faintline.cli.view.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.faintline.broker.EmbeddedBroker;
import io.faintline.schemas.FaintlineRecord;
import io.faintline.schemas.FaintlineSerializer;
import io.faintline.schemas.FrameParts;
import io.faintline.schemas.FrameRecord;
import io.faintline.schemas.RejectedRecord;
import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.TrackSet;
import io.faintline.tracker.ValueScale;
import io.faintline.wire.FrameRecords;
import io.faintline.wire.TrackRecords;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.json.Json;

/** The view command on a real broker, with topics of its own for each test. */
class LivePageIT {
  private static final List<String> TOPICS =
      List.of("frames", "truth", "tracks", "smoothed", "evaluations", "rejected");

  private static EmbeddedBroker broker;

  @RegisterExtension final Browser browser = new Browser();

  private String prefix;

  @BeforeAll
  static void startBroker() {
    Logger.getLogger("").setLevel(Level.OFF);
    broker = EmbeddedBroker.start();
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @BeforeEach
  void nameTopics(TestInfo test) {
    prefix = test.getTestMethod().orElseThrow().getName() + ".";
  }

  private void createTopics() {
    broker.createTopics(1, TOPICS.stream().map(topic -> prefix + topic).toArray(String[]::new));
  }

  private String[] command(String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    all.add("--bootstrap-servers=" + broker.bootstrapServers());
    all.add("--preset=paper");
    TOPICS.forEach(topic -> all.add("--set=job.topics." + topic + "=" + prefix + topic));
    return all.toArray(String[]::new);
  }

  private Producer<byte[], byte[]> producer(Map<String, Object> more) {
    Map<String, Object> properties = new HashMap<>(more);
    properties.put("bootstrap.servers", broker.bootstrapServers());
    return new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
  }

  private ProducerRecord<byte[], byte[]> record(String topic, FaintlineRecord value) {
    return new ProducerRecord<>(
        prefix + topic, new FaintlineSerializer<>().serialize(topic, value));
  }

  /** Returns a frame of amplitude 1, with 100 in the quarter of low x and high y. */
  private static FrameRecord frame(String sensor, long epoch, long sequence, int side) {
    float[] cells = new float[side * side];
    for (int m = 0; m < cells.length; m++) {
      cells[m] = m / side >= side / 2 && m % side < side / 2 ? 100 : 1;
    }
    Geometry geometry = Geometry.unit(side, side);
    Frame frame = new Frame(sequence, sequence * 1_000_000, geometry, ValueScale.AMPLITUDE, cells);
    return FrameRecords.of(sensor, epoch, frame, false);
  }

  private ProducerRecord<byte[], byte[]> noTracks(String sensor, long epoch, long sequence) {
    TrackSet set = new TrackSet(sensor, sequence, sequence * 1_000_000, 0, List.of(), 0, 0);
    return record("tracks", TrackRecords.of(set, epoch, 1 << 20));
  }

  private void await(String selector, String text) {
    eventually(() -> assertThat(browser.text(selector)).contains(text));
  }

  @Test
  void showsWhatTheJobMakesOfAReplayAsTheTrackFilesHaveIt(@TempDir Path folder) throws Exception {
    TrackedScene scene = TrackedScene.in(folder);
    createTopics();
    try (Running job = new Running(command("run", "--lag=" + TrackedScene.LAG));
        Running view = new Running(command("view", "--port=0"));
        Producer<byte[], byte[]> sensor = producer(Map.of())) {
      browser.open(view.address());
      await("#empty", "Waiting for frames");

      sensor.send(new ProducerRecord<>(prefix + "frames", "not a frame".getBytes(UTF_8)));
      TrackedScene.run(
          command(
              "replay",
              folder.resolve("s1.npy").toString(),
              "--truth=" + folder.resolve("s1.truth.csv")));
      await("#clock", "Frame 199");
      await("#rejections", prefix + "frames, partition 0, offset");
      browser.find("[value=smoothed]").click();
      await("#clock", "Frame 199");
      eventually(() -> assertThat(browser.text("#gospa-legend")).doesNotContain("–"));

      assertThat(browser.text("#figures")).contains("Lag0 frames");
      browser.slideTo(100);
      scene.assertDrawn(browser, "smoothed", 100);
      scene.assertScored(browser, "smoothed", 100);
      browser.find("[value=live]").click();
      browser.find("[value=normalised]").click();
      browser.slideTo(57);
      scene.assertDrawn(browser, "tracks", 57);
      scene.assertScored(browser, "live", 57);
      assertThat(browser.read("truth")).hasSize((int) scene.rows("truth", 57).count());
      assertThat(browser.lightness(16, 16)).isNotNaN();
      browser.leave();
    }
  }

  @Test
  void keepsIdsAsTextAndJoinsTheFramesOfThePickedSensorFromParts() throws Exception {
    List<String> ids = List.of("../x", "<script>alert(1)</script>", "=1+1 &cursor=9");
    createTopics();
    try (Producer<byte[], byte[]> sensor = producer(Map.of())) {
      sensor.send(record("frames", frame(ids.get(0), 0, 0, 4)));
      sensor.send(record("frames", frame(ids.get(1), 0, 0, 4)));
      List<FrameRecord> parts = FrameParts.split(frame(ids.get(2), 0, 0, 700));
      assertThat(parts).hasSizeGreaterThan(1);
      parts.forEach(part -> sensor.send(record("frames", part)));
      String reason = "<img src=x> is no frame.";
      sensor.send(
          record(
              "rejected",
              new RejectedRecord("invalid", reason, ids.get(1), "<b>", 0, 7L, null, null, 0)));
    }
    try (Running view = new Running(command("view", "--port=0"))) {
      browser.open(view.address());
      eventually(() -> assertThat(browser.texts("#sensors option")).isEqualTo(ids));
      await("#rejections", "<script>alert(1)</script><img src=x> is no frame.<b>, partition 0");

      browser.find("#sensors").sendKeys(Keys.END);
      await("h1", ids.get(2));

      assertThat(browser.text("#description")).startsWith("700 × 700 cells");
      assertThat(browser.lightness(100, 600)).isLessThan(browser.lightness(600, 100) - 100);
      assertThat(browser.texts("img")).isEmpty();
      browser.leave();
    }
  }

  @Test
  void waitsForTopicsThenShowsOnlyCommittedTracksTheirLagAndARestart() throws Exception {
    try (Running view = new Running(command("view", "--port=0"));
        Producer<byte[], byte[]> sensor = producer(Map.of());
        Producer<byte[], byte[]> job = producer(Map.of("transactional.id", prefix))) {
      browser.open(view.address());
      await("#status", "There is no topic " + prefix + "frames");
      createTopics();
      await("#status", "Live");

      for (int k = 0; k < 10; k++) {
        sensor.send(record("frames", frame("mast", 1, k, 4)));
      }
      job.initTransactions();
      job.beginTransaction();
      job.send(noTracks("aborted", 1, 0)).get();
      job.abortTransaction();
      job.beginTransaction();
      job.send(noTracks("mast", 1, 3));
      job.commitTransaction();
      await("#figures", "Lag6 frames");

      assertThat(browser.text("#figures")).containsPattern("Frame rate[\\d.]+ /s");
      assertThat(browser.texts("#sensors option")).containsExactly("mast");
      assertThat(browser.text("#clock")).startsWith("Frame 3 ");

      sensor.send(record("frames", frame("mast", 2, 0, 6)));
      await("#description", "6 × 6 cells");
      assertThat(browser.text("#clock")).startsWith("Frame 0 ");
      browser.leave();
    }
  }

  @Test
  void readsTheConfluentFramingAndNamesOutputInAnotherOne() throws Exception {
    HttpServer registry =
        HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    registry.createContext(
        "/schemas/ids/7",
        exchange -> {
          String schema = FrameRecord.getClassSchema().toString();
          exchange.sendResponseHeaders(200, 0);
          exchange
              .getResponseBody()
              .write(new Json().toJson(Map.of("schema", schema)).getBytes(UTF_8));
          exchange.close();
        });
    registry.start();
    String url = "--set=job.registry.url=http://127.0.0.1:" + registry.getAddress().getPort();
    createTopics();
    try (Running view = new Running(command("view", "--port=0", url));
        Producer<byte[], byte[]> sensor = producer(Map.of())) {
      // A zero and the schema's id take the place of the single-object header's 10 bytes.
      byte[] single = record("frames", frame("mast", 0, 0, 5)).value();
      ByteBuffer confluent = ByteBuffer.allocate(single.length - 5).put((byte) 0).putInt(7);
      sensor.send(
          new ProducerRecord<>(
              prefix + "frames", confluent.put(single, 10, single.length - 10).array()));
      sensor.send(noTracks("mast", 0, 0));
      browser.open(view.address());

      await("#description", "5 × 5 cells");
      await("#status", "Topic " + prefix + "tracks cannot be read.");
      browser.leave();
    } finally {
      registry.stop(0);
    }
  }
}
