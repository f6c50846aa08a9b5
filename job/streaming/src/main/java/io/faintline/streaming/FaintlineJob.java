package io.faintline.streaming;

import io.faintline.config.Config;
import io.faintline.tracker.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The main class of the jar for {@code flink run} and application mode. */
@Command(
    name = "faintline-job.jar",
    description = "Tracks the frames on a Kafka topic until it is stopped.",
    sortOptions = false,
    footer = {"", "Example:", "  flink run faintline-job.jar --config job.yaml --lag 15"})
public final class FaintlineJob {
  private static final Logger LOG = LoggerFactory.getLogger(FaintlineJob.class);

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Sensor profiles and the job's keys, in YAML.")
  private @Nullable Path file;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets one key, above the file.")
  private List<String> assignments = new ArrayList<>();

  @Option(names = "--preset", paramLabel = "NAME", description = "Keys beneath the file: paper.")
  private @Nullable String preset;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  private boolean help;

  private final Map<String, String> shorthands = new HashMap<>();

  private FaintlineJob() {}

  /** Checks the configuration and the broker, and submits the job. */
  public static void main(String[] args) throws Exception {
    FaintlineJob job = parse(args);
    if (job.help) {
      CommandLine.usage(job, System.out);
      return;
    }
    Config config = job.config();
    Preflight.prepare(JobSettings.of(config));
    StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment();
    if (environment
        .getConfiguration()
        .getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY)
        .isEmpty()) {
      LOG.warn(
          "Unless the cluster sets execution.checkpointing.dir, checkpoints will fail beyond a few sensors.");
    }
    Topology.build(environment, config);
    environment.execute();
  }

  static FaintlineJob parse(String... args) {
    FaintlineJob job = new FaintlineJob();
    try {
      new CommandLine(job).setExpandAtFiles(false).parseArgs(args);
    } catch (ParameterException e) {
      throw new InvalidInputException(e.getMessage() + "; --help lists the options.");
    }
    return job;
  }

  Config config() {
    Config config = file == null ? Config.empty() : Config.read(file);
    if (preset != null) {
      config = config.withPreset(preset);
    }
    return config.withAssignments(assignments).with(shorthands);
  }

  @Option(names = "--bootstrap-servers", paramLabel = "HOSTS", description = "The Kafka brokers.")
  void bootstrapServers(String hosts) {
    shorthands.put("job.bootstrap-servers", hosts);
  }

  @Option(
      names = "--filter",
      paramLabel = "NAME",
      description = "pmbf-ac, or a baseline: pmbf-a, mbf, mbf-s or threshold.")
  void filter(String name) {
    shorthands.put("filter", name);
  }

  @Option(names = "--kernels", paramLabel = "KIND", description = "auto, vector or scalar.")
  void kernels(String kind) {
    shorthands.put("kernels", kind);
  }

  @Option(
      names = "--lag",
      paramLabel = "N",
      description = "Also publishes tracks smoothed over N frames.")
  void lag(String frames) {
    shorthands.put("lag", frames);
  }
}
