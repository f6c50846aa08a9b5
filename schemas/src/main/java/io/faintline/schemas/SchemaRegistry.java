package io.faintline.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/**
 * The calls of a schema registry's REST API that a client needs. What is wrong with a record is a
 * {@link SerializationException}; what is wrong with the registry is a plain {@link
 * KafkaException}, so that an outage is never mistaken for bad input.
 */
final class SchemaRegistry {
  private static final String USER_INFO = "basic.auth.user.info";
  private static final String AUTO_REGISTER = "auto.register.schemas";
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final int OK = 200;
  private static final int SCHEMA_NOT_FOUND = 40403;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final List<URI> servers;
  private final @Nullable String authorization;
  private final boolean registers;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();

  private record Reply(int status, JsonNode body) {}

  SchemaRegistry(Map<String, ?> properties) {
    servers =
        Stream.of(String.valueOf(properties.get(Framing.REGISTRY_URL)).split(",", -1))
            .map(SchemaRegistry::server)
            .toList();
    Object userInfo = properties.get(USER_INFO);
    authorization =
        userInfo == null
            ? null
            : "Basic " + Base64.getEncoder().encodeToString(userInfo.toString().getBytes(UTF_8));
    registers = !String.valueOf(properties.get(AUTO_REGISTER)).equalsIgnoreCase("false");
  }

  /** The refusal does not repeat the address, which may hold a password. */
  private static URI server(String address) {
    if (!address.strip().matches("https?://[\\w.:\\[\\]-]+(/[\\w./%~-]*)?")) {
      throw new ConfigException(
          "The schema registry's URL must be like https://host:8081, with any credentials in "
              + USER_INFO
              + ".");
    }
    return URI.create(address.strip().replaceAll("/+$", ""));
  }

  /** Returns a schema's id under a subject, registering it unless that is switched off. */
  int id(String subject, Schema schema) {
    String path = "/subjects/" + URLEncoder.encode(subject, UTF_8) + (registers ? "/versions" : "");
    Reply reply = call(path, JSON.createObjectNode().put("schema", schema.toString()).toString());
    if (reply.status() != OK || !reply.body().path("id").isInt()) {
      throw refusal("the schema of subject " + subject, reply);
    }
    return reply.body().path("id").intValue();
  }

  /** Returns the Avro schema with that id. */
  Schema schema(int id) {
    Reply reply = id < 0 ? null : call("/schemas/ids/" + id, null);
    if (reply == null || reply.body().path("error_code").asInt() == SCHEMA_NOT_FOUND) {
      throw new SerializationException("The schema registry has no schema with id " + id + ".");
    }
    if (reply.status() != OK || !reply.body().path("schema").isTextual()) {
      throw refusal("schema id " + id, reply);
    }
    try {
      return new Schema.Parser().parse(reply.body().path("schema").textValue());
    } catch (RuntimeException e) {
      throw new SerializationException(
          "Schema id " + id + " is not a self-contained Avro schema.", e);
    }
  }

  private Reply call(String path, @Nullable String body) {
    IOException failure = null;
    for (URI server : servers) {
      try {
        HttpResponse<String> response =
            http.send(request(server, path, body), HttpResponse.BodyHandlers.ofString());
        return new Reply(response.statusCode(), parse(response.body()));
      } catch (IOException e) {
        failure = e;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new KafkaException("Interrupted while waiting for the schema registry.", e);
      }
    }
    throw new KafkaException(
        "No schema registry answers at " + servers + "; check the address and that it is running.",
        failure);
  }

  private HttpRequest request(URI server, String path, @Nullable String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(server + path))
            .timeout(TIMEOUT)
            .header("Accept", MEDIA_TYPE);
    if (authorization != null) {
      request.header("Authorization", authorization);
    }
    if (body != null) {
      request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(body));
    }
    return request.build();
  }

  /** A proxy's error page is not JSON, and then the status says all there is to say. */
  private static JsonNode parse(String body) {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      return JSON.missingNode();
    }
  }

  private KafkaException refusal(String what, Reply reply) {
    return new KafkaException(
        "The schema registry at %s answered HTTP %d (%s) for %s."
            .formatted(
                servers, reply.status(), reply.body().path("message").asText("no message"), what));
  }
}
