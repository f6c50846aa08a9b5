package io.faintline.acceptance;

import static io.faintline.acceptance.Checkout.faintline;
import static io.faintline.acceptance.Checkout.succeed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.faintline.local.LocalCluster;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One {@code faintline run} as a process, and the commands and example clients that talk to it. */
class RunIT {
  private static final Path EXAMPLES = Checkout.ROOT.resolve("docs/examples");
  private static final Path PYTHON = Path.of("/usr/bin/python3");
  private static final int PORT = LocalCluster.freePorts(1).get(0);
  private static final String SERVERS = "127.0.0.1:" + PORT;
  private static final String[] BROKER = {"--bootstrap-servers", SERVERS};

  @TempDir static Path directory;
  private static Program job;

  @BeforeAll
  static void start() throws Exception {
    job =
        new Program(
            directory,
            Checkout.LAUNCHER,
            "run",
            "--port",
            PORT,
            "--state",
            "kept state",
            "--set=job.checkpoint-interval=0.5");
    job.awaitOutput("Tracking");
  }

  @AfterAll
  static void stop() {
    job.close();
  }

  @Test
  void theJavaExamplesGetTheirObjectTracked() throws Exception {
    Object[] java = {
      Checkout.JAVA_BIN.resolve("java"), "-cp", EXAMPLES.resolve("java/target/lib") + "/*"
    };

    assertTracked(
        Program.run(directory, java, "io.faintline.examples.ProduceFrames", SERVERS, "java"),
        Program.run(directory, java, "io.faintline.examples.ConsumeTracks", SERVERS, "java", 40));
  }

  @Test
  void thePythonExamplesGetTheirObjectTracked() throws Exception {
    assumeTrue(
        Files.isExecutable(PYTHON)
            && Program.run(directory, PYTHON, "-c", "import avro, confluent_kafka, numpy").status()
                == 0,
        "Debian's python3-avro, python3-confluent-kafka and python3-numpy are absent.");

    assertTracked(
        Program.run(
            directory, PYTHON, EXAMPLES.resolve("python/produce_frames.py"), SERVERS, "python"),
        Program.run(
            directory,
            PYTHON,
            EXAMPLES.resolve("python/consume_tracks.py"),
            SERVERS,
            "python",
            40));
  }

  @Test
  void whatRecordSavesIsTrackedAsTheOriginalWas() throws Exception {
    Scene scene = Scene.simulate(directory, "saved", 3);
    Path out = directory.resolve("out");
    Path recording = directory.resolve("again/saved.avro");

    succeed("replay", scene.frames(), "--truth", scene.truth(), BROKER, "--out", out);
    succeed("record", "--out", recording, "--sensor-id=saved", "--no-follow", BROKER);

    scene.assertTrackedInto(out);
    new Scene("saved", recording, scene.truth()).assertTrackedInto(out);
  }

  @Test
  void tailPrintsOneJsonObjectForEachRecordAndKeepsTextAsText() throws Exception {
    String sensor = "mast \"7\"\u001b[2J";
    succeed("replay", Scene.simulate(directory, "odd", 4).frames(), "--sensor-id", sensor, BROKER);

    String printed = succeed("tail", "tracks", "--count=30", "--sensor-id", sensor, BROKER);

    assertThat(printed).hasLineCount(30).doesNotContain("\u001b");
    JsonNode last = new ObjectMapper().readTree(printed.lines().toList().get(29));
    assertThat(last.get("sensor_id").asText()).isEqualTo(sensor);
    assertThat(last.get("sequence").asLong()).isEqualTo(29);
    assertThat(last.at("/tracks/0/covariance")).hasSize(16);
  }

  @Test
  void tailOfAnUnknownTopicListsThoseThatExist() {
    Checkout.Outcome outcome = faintline("tail", "trakcs", BROKER);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).hasLineCount(1).contains("trakcs", "smoothed-tracks");
  }

  @Test
  void aSecondRunNamesThePortOrTheFolderThatIsInUse() {
    Checkout.Outcome samePort = faintline("run", "--port", PORT);
    Checkout.Outcome sameFolder =
        faintline("run", "--port=0", "--state", directory.resolve("kept state"));

    assertThat(List.of(samePort.status(), sameFolder.status())).containsOnly(1);
    assertThat(samePort.err()).hasLineCount(1).contains("port " + PORT, "--port");
    assertThat(sameFolder.err()).hasLineCount(1).contains("kept state", "--state");
  }

  @Test
  void aStoppedRunResumesAndGivesNoTrackIdTwice() throws Exception {
    Path frames = Scene.simulate(directory, "twice", 5).frames();
    Set<String> before = replayedIds(frames);

    Checkout.Outcome stopped = job.stop();
    start();

    assertThat(stopped.status()).isZero();
    assertThat(stopped.err()).isEmpty();
    assertThat(job.awaitOutput("Tracking")).contains("Resuming from");
    assertThat(replayedIds(frames)).isNotEmpty().doesNotContainAnyElementsOf(before);
  }

  private static Set<String> replayedIds(Path frames) throws Exception {
    succeed("replay", frames, BROKER, "--out", directory);
    return Files.readAllLines(directory.resolve("twice.tracks.csv")).stream()
        .skip(1)
        .map(line -> line.split(",")[3])
        .collect(Collectors.toSet());
  }

  /** The producers put their object at x = 4.5 + 0.5 t and y = 8.5 + 0.25 t. */
  private static void assertTracked(Checkout.Outcome producer, Checkout.Outcome consumer) {
    assertThat(producer.status()).as(producer.toString()).isZero();
    assertThat(consumer.status()).as(consumer.toString()).isZero();
    List<String[]> onTarget =
        consumer
            .out()
            .lines()
            .map(line -> line.split(" "))
            .filter(
                word -> {
                  int t = Integer.parseInt(word[1]);
                  double dx = Double.parseDouble(word[5]) - (4.5 + 0.5 * t);
                  return Math.hypot(dx, Double.parseDouble(word[7]) - (8.5 + 0.25 * t)) < 1;
                })
            .toList();
    assertThat(onTarget).as(consumer.out()).hasSizeGreaterThanOrEqualTo(30);
    assertThat(onTarget.stream().map(word -> word[3]).distinct()).hasSize(1);
  }
}
