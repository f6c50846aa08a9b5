package io.faintline.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A fresh certificate and a user, for a broker that takes only SASL over TLS. */
record Credentials(Path directory) {
  static final String PASSWORD = "correct-horse-battery";
  static final String WRONG_PASSWORD = "incorrect-zebra-stapler";

  private static final String STORE_PASSWORD = "only-for-this-test";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required";

  static Credentials create(Path directory) throws Exception {
    keytool(directory, "-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -validity 2");
    keytool(directory, "-exportcert -rfc -file broker.pem");
    Files.writeString(directory.resolve("password"), PASSWORD + "\n");
    return new Credentials(directory);
  }

  Map<String, String> broker() {
    return Map.of(
        "listener.security.protocol.map",
        "CLIENT:SASL_SSL,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT",
        "sasl.enabled.mechanisms",
        "PLAIN",
        "listener.name.client.plain.sasl.jaas.config",
        LOGIN + " user_radar=\"" + PASSWORD + "\";",
        "ssl.keystore.type",
        "PKCS12",
        "ssl.keystore.location",
        directory.resolve("broker.p12").toString(),
        "ssl.keystore.password",
        STORE_PASSWORD);
  }

  /** Returns a configuration that reads the right password from a file. */
  Path client(String servers) throws Exception {
    return client(servers, "${file:" + directory.resolve("password") + "}");
  }

  Path client(String servers, String password) throws Exception {
    return Files.writeString(
        Files.createTempFile(directory, "client", ".yaml"),
        """
        defaults:
          preset: paper
        job:
          bootstrap-servers: %s
          broker-timeout: 600
          checkpoint-interval: 1
          kafka:
            security.protocol: SASL_SSL
            sasl.mechanism: PLAIN
            sasl.jaas.config: %s username="radar" password="%s";
            ssl.truststore.type: PEM
            ssl.truststore.location: %s
        """
            .formatted(servers, LOGIN, password, directory.resolve("broker.pem")));
  }

  private static void keytool(Path directory, String action) throws Exception {
    String store = " -alias broker -keystore broker.p12 -storepass " + STORE_PASSWORD;
    Checkout.Outcome outcome =
        Program.run(directory, Checkout.JAVA_BIN.resolve("keytool"), (action + store).split(" "));
    assertThat(outcome.status()).as(outcome.toString()).isZero();
  }
}
