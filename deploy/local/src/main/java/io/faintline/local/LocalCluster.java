package io.faintline.local;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** The processes of {@code deploy/local/cluster}, on free ports and in a directory of their own. */
public final class LocalCluster implements AutoCloseable {
  public static final String BROKER = "broker";
  public static final String JOBMANAGER = "jobmanager";
  public static final String TASKMANAGER_1 = "taskmanager-1";
  public static final String TASKMANAGER_2 = "taskmanager-2";

  private static final List<String> FLINK = List.of(JOBMANAGER, TASKMANAGER_1, TASKMANAGER_2);

  private final Path script;
  private final Path directory;
  private final List<Integer> ports = freePorts(6);
  private final Map<String, String> environment = new HashMap<>();
  private final HttpClient http = HttpClient.newHttpClient();
  private final Thread killer = new Thread(this::killAll);

  /** What a command of the script gave. */
  public record Outcome(int status, String output) {}

  /** Prepares a cluster from the checkout at root, and starts nothing yet. */
  public LocalCluster(Path root, Path directory) {
    this.script = root.resolve("deploy/local/cluster");
    this.directory = directory;
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("FAINTLINE_CLUSTER_DIR", directory.toString());
    environment.put("FAINTLINE_KAFKA_PORT", ports.get(0).toString());
    environment.put("FAINTLINE_DASHBOARD_PORT", ports.get(1).toString());
    environment.put("FAINTLINE_RPC_PORT", ports.get(2).toString());
    environment.put(
        "FAINTLINE_METRICS_PORTS", ports.get(3) + " " + ports.get(4) + " " + ports.get(5));
    Runtime.getRuntime().addShutdownHook(killer);
  }

  /** Sets a variable for all later commands. */
  public void export(String name, String value) {
    environment.put(name, value);
  }

  public String bootstrapServers() {
    return "127.0.0.1:" + ports.get(0);
  }

  /** Runs a command of the script and returns its output; a failure is an exception. */
  public String run(String... arguments) throws IOException, InterruptedException {
    Outcome outcome = attempt(arguments);
    if (outcome.status() != 0) {
      throw new IOException("cluster " + arguments[0] + " failed: " + outcome.output());
    }
    return outcome.output();
  }

  /** Runs a command of the script, which may fail. */
  public Outcome attempt(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(script.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Outcome(process.waitFor(), output);
  }

  /** Returns a process that is running. */
  public ProcessHandle process(String name) throws IOException {
    return ProcessHandle.of(Long.parseLong(Files.readString(pidFile(name)).strip()))
        .orElseThrow(() -> new IOException("The " + name + " has stopped; see " + directory + "."));
  }

  /** Sends SIGKILL, and returns when the process is gone. */
  public void kill(String name) throws IOException {
    ProcessHandle process = process(name);
    process.destroyForcibly();
    Files.delete(pidFile(name));
    process.onExit().join();
  }

  /** Returns a page of the dashboard or of Flink's REST API. */
  public String dashboard(String path) throws IOException, InterruptedException {
    return get(ports.get(1), path);
  }

  /** Returns the Prometheus page of a JobManager or TaskManager. */
  public String metrics(String process) throws IOException, InterruptedException {
    return get(metricsPort(process), "/metrics");
  }

  public int metricsPort(String process) {
    return ports.get(3 + FLINK.indexOf(process));
  }

  /** Returns the sum over all series of one metric of a process. */
  public double metric(String process, String name) throws IOException, InterruptedException {
    return metrics(process)
        .lines()
        .filter(line -> line.startsWith(name + "{"))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
        .sum();
  }

  @Override
  public void close() {
    killAll();
    Runtime.getRuntime().removeShutdownHook(killer);
  }

  private void killAll() {
    File[] files = directory.toFile().listFiles((parent, name) -> name.endsWith(".pid"));
    for (File file : files == null ? new File[0] : files) {
      try {
        long pid = Long.parseLong(Files.readString(file.toPath()).strip());
        ProcessHandle.of(pid)
            .filter(
                p -> p.info().commandLine().orElse("").contains(directory.getFileName().toString()))
            .filter(ProcessHandle::destroyForcibly)
            .ifPresent(p -> p.onExit().join());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private Path pidFile(String name) {
    return directory.resolve(name + ".pid");
  }

  private String get(int port, String path) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path)).build();
    return http.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  /** Below the ephemeral range, so that no connection takes a port while its process is down. */
  public static List<Integer> freePorts(int count) {
    List<Integer> free = new ArrayList<>();
    for (int port = ThreadLocalRandom.current().nextInt(20_000, 30_000);
        free.size() < count;
        port++) {
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        free.add(socket.getLocalPort());
      } catch (IOException inUse) {
        // The next one may be free.
      }
    }
    return free;
  }
}
