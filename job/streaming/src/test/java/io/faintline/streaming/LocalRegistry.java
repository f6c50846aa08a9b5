package io.faintline.streaming;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The three calls of the schema registry's REST API that clients use, with basic authentication.
 */
final class LocalRegistry implements AutoCloseable {
  static final String USER_INFO = "alice:secret";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int FIRST_ID = 300;

  private final HttpServer server;
  private final List<String> schemas = new CopyOnWriteArrayList<>();
  final Set<String> subjects = ConcurrentHashMap.newKeySet();

  LocalRegistry() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::serve);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  int register(String schema) {
    if (!schemas.contains(schema)) {
      schemas.add(schema);
    }
    return FIRST_ID + schemas.indexOf(schema);
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    String[] path = exchange.getRequestURI().getPath().split("/");
    String login = "Basic " + Base64.getEncoder().encodeToString(USER_INFO.getBytes(UTF_8));
    if (!login.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      reply(exchange, 401, Map.of("error_code", 401, "message", "Unauthorized"));
    } else if (exchange.getRequestMethod().equals("GET")) {
      long index = Long.parseLong(path[3]) - FIRST_ID;
      if (index >= 0 && index < schemas.size()) {
        reply(exchange, 200, Map.of("schema", schemas.get((int) index)));
      } else {
        reply(exchange, 404, Map.of("error_code", 40403, "message", "Schema not found"));
      }
    } else if (path.length == 4 || subjects.contains(path[2])) {
      subjects.add(path[2]);
      reply(
          exchange,
          200,
          Map.of("id", register(JSON.readTree(exchange.getRequestBody()).get("schema").asText())));
    } else {
      reply(exchange, 404, Map.of("error_code", 40401, "message", "Subject not found"));
    }
  }

  private static void reply(HttpExchange exchange, int status, Map<String, ?> body)
      throws IOException {
    byte[] bytes = JSON.writeValueAsBytes(body);
    exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
    exchange.sendResponseHeaders(status, bytes.length);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(bytes);
    }
  }
}
