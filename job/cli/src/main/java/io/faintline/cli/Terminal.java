package io.faintline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Standard error as the user sees it. */
public final class Terminal {
  /** Control characters, line separators, and the marks that turn the direction of text. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

  private static final String CLEAR_LINE = "\r\033[K";

  private Terminal() {}

  /** Returns text that can neither steer a terminal nor forge a line of a log. */
  public static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    String.format(Locale.ROOT, "\\x%02x", (int) found.group().charAt(0))));
  }

  /** Prints one sentence as a warning. */
  public static void warn(PrintWriter err, String sentence) {
    say(err, "warning: " + sentence);
  }

  /** Prints one line, in place of a progress bar if there is one. */
  static void say(PrintWriter err, String line) {
    clearLine(err);
    err.println(printable(line));
    err.flush();
  }

  static void clearLine(PrintWriter err) {
    if (isInteractive()) {
      err.print(CLEAR_LINE);
      err.flush();
    }
  }

  /** Java cannot ask whether standard error is a terminal, so the launcher says. */
  public static boolean isInteractive() {
    return Boolean.getBoolean("faintline.terminal");
  }

  static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
  }

  /**
   * Takes over the real standard error. The launcher leads descriptor 2 through a filter, to drop a
   * warning of the JVM's that no option turns off, and passes the real one under another number.
   * Writing there keeps our lines in order with standard output, and ahead of our exit.
   */
  static void attach() {
    Integer number = Integer.getInteger("faintline.stderr");
    if (number == null) {
      return;
    }
    try {
      FileDescriptor descriptor = new FileDescriptor();
      Field field = FileDescriptor.class.getDeclaredField("fd");
      field.setAccessible(true);
      field.setInt(descriptor, number);
      System.setErr(new PrintStream(new FileOutputStream(descriptor), true, UTF_8));
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      // Whole lines still get through the filter; a progress bar would not.
      System.clearProperty("faintline.terminal");
    }
  }
}
