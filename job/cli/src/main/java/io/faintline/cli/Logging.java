package io.faintline.cli;

import java.io.PrintWriter;
import java.time.temporal.ChronoUnit;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Sends SLF4J's and the JDK's logs to standard error: only our own warnings, unless verbose. */
final class Logging extends Handler {
  /** The JDK forgets the level of a logger that nobody holds. */
  private static final Logger OWN = Logger.getLogger("io.faintline");

  private final Formatter messages = new SimpleFormatter();
  private final boolean verbose;
  private final PrintWriter err;

  private Logging(boolean verbose, PrintWriter err) {
    this.verbose = verbose;
    this.err = err;
  }

  /** Leaves logging alone where the user has configured it. */
  static void start(boolean verbose, PrintWriter err) {
    if (System.getProperty("java.util.logging.config.file") != null) {
      return;
    }
    LogManager.getLogManager().reset();
    Logger root = Logger.getLogger("");
    root.setLevel(verbose ? Level.INFO : Level.OFF);
    OWN.setLevel(verbose ? Level.INFO : Level.WARNING);
    root.addHandler(new Logging(verbose, err));
  }

  @Override
  public void publish(LogRecord record) {
    String message = messages.formatMessage(record);
    if (!verbose) {
      Terminal.warn(err, message);
      return;
    }
    Terminal.say(
        err,
        "%s %s %s: %s"
            .formatted(
                record.getInstant().truncatedTo(ChronoUnit.MILLIS),
                record.getLevel().getName(),
                record.getLoggerName(),
                message));
    if (record.getThrown() != null) {
      record.getThrown().printStackTrace(err);
    }
  }

  @Override
  public void flush() {
    err.flush();
  }

  @Override
  public void close() {
    flush();
  }
}
