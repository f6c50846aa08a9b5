package io.faintline.cli.view;

import io.faintline.cli.ProfileOptions;
import io.faintline.config.Config;
import io.faintline.streaming.JobSettings;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Serves the live page until the process is stopped. */
@Command(
    name = "view",
    description = "Watch a running job's frames and tracks in a browser.",
    footer = {
      "",
      "Give it the job's --config or --preset: they name the topics and the login, and say how",
      "the page's normalised cells are worked out.",
      "",
      "Examples:",
      "  faintline view",
      "  faintline view --bootstrap-servers kafka:9092 --config job.yaml"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ViewCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOSTS",
      description = "The Kafka brokers (default: localhost:9092).")
  @Nullable String servers;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The page's port on 127.0.0.1; 0 for any free one (default: ${DEFAULT-VALUE}).")
  int port = 8470;

  @Mixin ProfileOptions profiles;

  @Override
  public Integer call() throws ExecutionException {
    Config config = profiles.config();
    if (servers != null) {
      config = config.with(Map.of("job.bootstrap-servers", servers));
    }
    JobSettings settings = JobSettings.of(config);
    try (LiveView view = LiveView.start(settings, config, port)) {
      PrintWriter out = command.commandLine().getOut();
      out.println("Open " + view.address() + " to watch " + settings.bootstrapServers() + ". Ctrl-C stops.");
      out.flush();
      view.await();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
    return ExitCode.OK;
  }
}
