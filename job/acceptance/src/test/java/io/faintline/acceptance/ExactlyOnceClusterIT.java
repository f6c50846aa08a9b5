package io.faintline.acceptance;

import static io.faintline.acceptance.Checkout.words;
import static io.faintline.local.LocalCluster.BROKER;
import static io.faintline.local.LocalCluster.JOBMANAGER;
import static io.faintline.local.LocalCluster.TASKMANAGER_1;
import static io.faintline.local.LocalCluster.TASKMANAGER_2;
import static org.assertj.core.api.Assertions.assertThat;

import io.faintline.local.LocalCluster;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.flink.util.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The job's jar on a broker, a JobManager and two TaskManagers that are processes of their own. */
@Tag("cluster")
class ExactlyOnceClusterIT {
  private static final int SENSORS = 16;

  /** Four subtasks fill both TaskManagers, so that every kill hits the job. */
  private static final String ALL_SLOTS = "-Dparallelism.default=4";

  @TempDir Path directory;
  private LocalCluster cluster;
  private Traffic traffic;
  private Audience audience;

  @BeforeEach
  void startProcessesAndSensors() throws Exception {
    cluster = new LocalCluster(Checkout.ROOT, directory);
    cluster.run("up", BROKER, JOBMANAGER, TASKMANAGER_1, TASKMANAGER_2);
    traffic = new Traffic(cluster.bootstrapServers(), SENSORS);
    audience = new Audience(cluster.bootstrapServers(), "");
  }

  @AfterEach
  void stopThem() {
    try (LocalCluster processes = cluster;
        Traffic sensors = traffic) {
      audience.close();
    }
  }

  @Test
  void outputIsUnchangedByKillsOfTaskManagersBrokerAndJobManager() throws Exception {
    cluster.run(words("submit", ALL_SLOTS, Audience.JOB));
    audience.awaitFreshTracks(traffic);
    for (int kill = 0; kill < 5; kill++) {
      // Each kill falls into another part of the 2 s between checkpoints.
      Thread.sleep(400L * kill);
      restart(kill % 2 == 0 ? TASKMANAGER_1 : TASKMANAGER_2);
      audience.awaitFreshTracks(traffic);
    }
    assertThat(cluster.metric(JOBMANAGER, "flink_jobmanager_job_numRestarts"))
        .isGreaterThanOrEqualTo(5);

    restart(BROKER);
    audience.awaitFreshTracks(traffic);

    restart(JOBMANAGER);
    assertThat(cluster.run(words("submit", ALL_SLOTS, Audience.JOB)))
        .containsPattern("Resuming from .*/chk-");
    audience.awaitFreshTracks(traffic);

    assertOutputIsThatOfAnUndisturbedRun();
  }

  @ParameterizedTest
  @CsvSource({"hashmap, HashMapStateBackend", "rocksdb, EmbeddedRocksDBStateBackend"})
  void outputIsUnchangedByStoppingAndResumingAtOtherParallelisms(String type, String backend)
      throws Exception {
    for (int parallelism : new int[] {2, 3, 1}) {
      if (parallelism != 2) {
        assertThat(cluster.run("suspend")).contains("Savepoint completed");
      }
      String submitted =
          cluster.run(
              words(
                  "submit",
                  "-Dstate.backend.type=" + type,
                  "-Dparallelism.default=" + parallelism,
                  Audience.JOB));
      assertThat(submitted.contains("/savepoint-")).isEqualTo(parallelism != 2);
      audience.awaitFreshTracks(traffic);
      String job = "/jobs/" + jobId(submitted);
      assertThat(cluster.dashboard(job + "/checkpoints/config")).contains(backend);
      assertThat(cluster.dashboard(job + "/config")).contains("\"job-parallelism\":" + parallelism);
    }
    assertOutputIsThatOfAnUndisturbedRun();
  }

  private void restart(String process) throws Exception {
    cluster.kill(process);
    cluster.run("up", process);
  }

  /** A second job, with no snapshot to resume from, reads the same input into topics of its own. */
  private void assertOutputIsThatOfAnUndisturbedRun() throws Exception {
    traffic.end();
    audience.awaitEnd(traffic);
    cluster.run("suspend");
    for (String snapshots : new String[] {"checkpoints", "savepoints"}) {
      FileUtils.deleteDirectory(directory.resolve(snapshots).toFile());
    }
    try (Audience undisturbed = new Audience(cluster.bootstrapServers(), "undisturbed-")) {
      String submitted = cluster.run(words("submit", Audience.JOB, undisturbed.topicOptions()));
      undisturbed.awaitEnd(traffic);
      assertThat(cluster.dashboard("/jobs/" + jobId(submitted) + "/checkpoints"))
          .contains("\"restored\":0");
      cluster.run("suspend");
      audience.assertHeardExactlyWhat(undisturbed, traffic);
    }
    assertThat(Files.readString(directory.resolve("logs/taskmanager-1.log")))
        .doesNotContain("scalar kernels");
  }

  private static String jobId(String submitted) {
    return Pattern.compile("JobID (\\w{32})")
        .matcher(submitted)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
