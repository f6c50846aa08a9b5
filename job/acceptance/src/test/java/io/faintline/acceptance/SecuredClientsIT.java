package io.faintline.acceptance;

import static io.faintline.acceptance.Checkout.faintline;
import static io.faintline.acceptance.Checkout.succeed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.faintline.broker.EmbeddedBroker;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on somebody else's Kafka: SASL over TLS, and a schema registry. */
class SecuredClientsIT {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> SCHEMAS = new ArrayList<>();

  @TempDir static Path directory;
  private static Credentials credentials;
  private static EmbeddedBroker broker;
  private static HttpServer registry;
  private static Scene scene;

  @BeforeAll
  static void start() throws Exception {
    scene = Scene.simulate(directory, "mast", 1);
    credentials = Credentials.create(directory);
    broker = EmbeddedBroker.start(0, null, credentials.broker());
    registry = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    registry.createContext("/", SecuredClientsIT::answerAsARegistry);
    registry.start();
  }

  @AfterAll
  static void stop() {
    registry.stop(0);
    broker.close();
  }

  @Test
  void runReplayTailAndRecordWorkWithTheLoginAndTheRegistry() throws Exception {
    String login = "--config=" + credentials.client(broker.bootstrapServers());
    String[] client = {
      login, "--set=job.registry.url=http://127.0.0.1:" + registry.getAddress().getPort()
    };
    Path out = directory.resolve("out");
    try (Program job = new Program(directory, Checkout.LAUNCHER, "run", "--verbose", client)) {
      job.awaitOutput("Tracking");
      succeed("replay", scene.frames(), "--truth", scene.truth(), "--out", out, client);
      Checkout.Outcome stopped = job.stop();
      assertThat(stopped.status()).isZero();
      assertThat(stopped.err()).contains("sasl.jaas.config").doesNotContain(Credentials.PASSWORD);
    }
    scene.assertTrackedInto(out, "--preset=paper");
    assertThat(succeed("tail", "tracks", "--no-follow", client)).hasLineCount(Scene.FRAMES);
    assertThat(succeed("record", "--out", directory.resolve("mast.avro"), "--no-follow", client))
        .contains(Scene.FRAMES + " frames");

    Checkout.Outcome withoutRegistry = faintline("tail", "tracks", "--no-follow", login);
    assertThat(withoutRegistry.out()).isEmpty();
    assertThat(withoutRegistry.err()).contains("Confluent");
  }

  /** The configuration would wait 10 minutes for a broker, so these answers are no time-outs. */
  @ParameterizedTest
  @ValueSource(strings = {"run", "replay FRAMES", "tail tracks", "record --out NEW"})
  void aWrongPasswordIsNamedInOneSentenceThatDoesNotQuoteIt(String command) throws Exception {
    Path config = credentials.client(broker.bootstrapServers(), Credentials.WRONG_PASSWORD);
    Path recording = directory.resolve("new.avro");
    List<String> words = new ArrayList<>(List.of(command.split(" ")));
    words.replaceAll(
        word ->
            Map.of("FRAMES", "" + scene.frames(), "NEW", "" + recording).getOrDefault(word, word));

    Checkout.Outcome outcome = faintline(words.toArray(), "--config", config);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err())
        .hasLineCount(1)
        .startsWith("error: The Kafka broker at")
        .contains("refused the login", "password")
        .doesNotContain(Credentials.WRONG_PASSWORD);
    assertThat(recording).doesNotExist();
  }

  /** POST /subjects/NAME/versions and GET /schemas/ids/N, which is all that the commands call. */
  private static void answerAsARegistry(HttpExchange call) throws IOException {
    Map<String, Object> answer;
    if (call.getRequestMethod().equals("POST")) {
      SCHEMAS.add(JSON.readTree(call.getRequestBody()).get("schema").asText());
      answer = Map.of("id", SCHEMAS.indexOf(SCHEMAS.get(SCHEMAS.size() - 1)));
    } else {
      int id = Integer.parseInt(call.getRequestURI().getPath().replace("/schemas/ids/", ""));
      answer =
          id < SCHEMAS.size() ? Map.of("schema", SCHEMAS.get(id)) : Map.of("error_code", 40403);
    }
    call.sendResponseHeaders(answer.containsKey("error_code") ? 404 : 200, 0);
    call.getResponseBody().write(JSON.writeValueAsString(answer).getBytes(UTF_8));
    call.close();
  }
}
