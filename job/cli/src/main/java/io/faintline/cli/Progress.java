package io.faintline.cli;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar on standard error where that is a terminal, and nothing elsewhere. Thread-safe.
 */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 78;
  private static final int LABEL_WIDTH = 24;
  private static final int REDRAW_MILLIS = 200;

  private final @Nullable ProgressBar bar;
  private boolean closed;

  private Progress(String label, long total) {
    String name = Terminal.printable(label);
    bar =
        Terminal.isInteractive()
            ? new ProgressBarBuilder()
                .setTaskName(name.substring(0, Math.min(LABEL_WIDTH, name.length())))
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                // The library's own console would load a native terminal library.
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build()
            : null;
  }

  /** Starts a bar of {@code total} steps. */
  public static Progress of(String label, long total) {
    return new Progress(label, total);
  }

  /** Counts one step. */
  public void step() {
    if (bar != null) {
      bar.step();
    }
  }

  private synchronized void draw(String line) {
    if (!closed) {
      System.err.print("\r" + line);
      System.err.flush();
    }
  }

  /** Erases the bar. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    if (bar != null) {
      bar.close();
      Terminal.clearLine(Terminal.writer(System.err));
    }
  }
}
