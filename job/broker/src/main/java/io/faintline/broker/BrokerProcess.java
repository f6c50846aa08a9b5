package io.faintline.broker;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/** The broker as a process of its own, for a local cluster. It runs until it is signalled. */
final class BrokerProcess {
  private static final String USAGE =
      "Usage: BrokerProcess PORT DIRECTORY PROPERTIES_FILE|- [PARTITIONS TOPIC...]";

  private BrokerProcess() {}

  /** Prints a line that starts with "Ready" once the topics exist. */
  public static void main(String[] args) throws InterruptedException {
    if (args.length < 3) {
      System.err.println(USAGE);
      System.exit(2);
    }
    try {
      EmbeddedBroker broker =
          EmbeddedBroker.start(Integer.parseInt(args[0]), Path.of(args[1]), properties(args[2]));
      Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
      if (args.length > 4) {
        broker.createTopics(Integer.parseInt(args[3]), Arrays.copyOfRange(args, 4, args.length));
      }
      System.out.println("Ready on " + broker.bootstrapServers());
    } catch (IOException | UncheckedIOException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
    Thread.currentThread().join();
  }

  private static Map<String, String> properties(String file) throws IOException {
    Map<String, String> values = new HashMap<>();
    if (!file.equals("-")) {
      Properties read = new Properties();
      try (Reader reader = Files.newBufferedReader(Path.of(file))) {
        read.load(reader);
      }
      read.stringPropertyNames().forEach(name -> values.put(name, read.getProperty(name)));
    }
    return values;
  }
}
