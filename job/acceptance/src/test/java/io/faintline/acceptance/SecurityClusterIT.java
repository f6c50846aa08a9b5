package io.faintline.acceptance;

import static io.faintline.acceptance.Checkout.succeed;
import static io.faintline.local.LocalCluster.BROKER;
import static io.faintline.local.LocalCluster.JOBMANAGER;
import static io.faintline.local.LocalCluster.TASKMANAGER_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.faintline.local.LocalCluster;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("cluster")
class SecurityClusterIT {
  @Test
  void theJarWorksWithSaslOverTlsRefusesAWrongPasswordAndLogsNeither(@TempDir Path directory)
      throws Exception {
    Credentials credentials = Credentials.create(directory);
    Path brokerFile = directory.resolve("broker.properties");
    Properties properties = new Properties();
    properties.putAll(credentials.broker());
    try (Writer writer = Files.newBufferedWriter(brokerFile)) {
      properties.store(writer, null);
    }
    Scene scene = Scene.simulate(directory, "mast", 1);

    try (LocalCluster cluster = new LocalCluster(Checkout.ROOT, directory)) {
      cluster.export("FAINTLINE_BROKER_PROPERTIES", brokerFile.toString());
      cluster.run("up", BROKER, JOBMANAGER, TASKMANAGER_1);
      Path config = credentials.client(cluster.bootstrapServers(), "${env:RADAR_PASSWORD}");

      // The configuration would wait 10 minutes for a broker, so this answer is no time-out.
      cluster.export("RADAR_PASSWORD", Credentials.WRONG_PASSWORD);
      LocalCluster.Outcome refused = cluster.attempt("submit", "--config", config.toString());
      assertThat(refused.status()).isNotZero();
      assertThat(refused.output())
          .contains("refused the login")
          .doesNotContain(Credentials.WRONG_PASSWORD);

      cluster.export("RADAR_PASSWORD", Credentials.PASSWORD);
      cluster.run("submit", "--config", config.toString());
      Path out = directory.resolve("out");
      Path client = credentials.client(cluster.bootstrapServers());
      succeed("replay", scene.frames(), "--truth", scene.truth(), "--config", client, "--out", out);
      scene.assertTrackedInto(out, "--preset=paper");
      cluster.run("stop");
    }
    try (Stream<Path> logs = Files.list(directory.resolve("logs"))) {
      assertThat(logs)
          .hasSizeGreaterThan(3)
          .allSatisfy(
              log ->
                  assertThat(log)
                      .content()
                      .doesNotContain(Credentials.PASSWORD, Credentials.WRONG_PASSWORD));
    }
  }
}
