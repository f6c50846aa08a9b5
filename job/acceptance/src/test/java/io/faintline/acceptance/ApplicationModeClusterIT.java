package io.faintline.acceptance;

import static io.faintline.acceptance.Checkout.ROOT;
import static io.faintline.acceptance.Checkout.succeed;
import static io.faintline.local.LocalCluster.BROKER;
import static io.faintline.local.LocalCluster.JOBMANAGER;
import static io.faintline.local.LocalCluster.TASKMANAGER_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.faintline.local.LocalCluster;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the Compose file does, as far as it goes without containers. */
@Tag("cluster")
class ApplicationModeClusterIT {
  @Test
  void composesCommandStartsTheJobAndEveryMetricOfTheAlertsExists(@TempDir Path directory)
      throws Exception {
    Scene scene = Scene.simulate(directory, "mast", 1);
    Path jar = Files.createDirectory(directory.resolve("usrlib")).resolve("faintline-job.jar");
    Files.copy(ROOT.resolve("job/streaming/target/faintline-job.jar"), jar);

    try (LocalCluster cluster = new LocalCluster(ROOT, directory)) {
      cluster.run("up", BROKER, TASKMANAGER_1);
      String servers = "--bootstrap-servers=" + cluster.bootstrapServers();
      Path config = Files.writeString(directory.resolve("job.yaml"), "preset: paper\n");
      String flink =
          ROOT.resolve("deploy/local/target/faintline-local-cluster.jar")
              + ":"
              + Files.readString(ROOT.resolve("deploy/local/target/flink.classpath"));
      try (Program jobManager =
          new Program(
              directory,
              "env",
              "FLINK_LIB_DIR=" + directory.resolve("lib"),
              Checkout.JAVA_BIN.resolve("java"),
              "--add-opens=java.base/java.util=ALL-UNNAMED",
              "-XX:TieredStopAtLevel=1",
              "-Dorg.slf4j.simpleLogger.logFile=System.out",
              "-cp",
              flink,
              "org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint",
              "--configDir",
              directory,
              "-Dmetrics.reporter.prometheus.port=" + cluster.metricsPort(JOBMANAGER),
              composeArguments(config).toArray(),
              servers)) {
        jobManager.awaitOutput("Completed checkpoint");
        Path out = directory.resolve("out");
        succeed("replay", scene.frames(), "--truth", scene.truth(), servers, "--out", out);
        scene.assertTrackedInto(out, "--preset=paper");

        String exposed = cluster.metrics(JOBMANAGER) + cluster.metrics(TASKMANAGER_1);
        assertThat(
                Pattern.compile("flink_\\w+")
                    .matcher(Files.readString(ROOT.resolve("deploy/prometheus/alerts.yml")))
                    .results())
            .isNotEmpty()
            .allMatch(name -> exposed.contains("\n" + name.group() + "{"));
        assertThat(cluster.dashboard("/")).contains("Flink Web Dashboard");
      }
    }
  }

  /** Returns the words after standalone-job, with the test's configuration for the container's. */
  private static List<String> composeArguments(Path config) throws Exception {
    return Files.readAllLines(ROOT.resolve("deploy/docker/compose.yaml")).stream()
        .filter(line -> line.strip().startsWith("command: standalone-job "))
        .flatMap(line -> Pattern.compile(" +").splitAsStream(line.strip()).skip(2))
        .map(word -> word.endsWith("job.yaml") ? config.toString() : word)
        .toList();
  }
}
