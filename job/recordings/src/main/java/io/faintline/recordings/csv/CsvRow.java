package io.faintline.recordings.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.faintline.recordings.PendingFile;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** One row of a CSV file that is safe to open in a spreadsheet and the same on every JVM. */
public final class CsvRow {
  /** Spreadsheets take a cell that starts with an apostrophe for text. */
  private static final char TEXT_MARK = '\'';

  private static final Pattern FORMULA = Pattern.compile("(?s)'*+(\\s*+[=+\\-@]|[\\t\\r]).*");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^\\s|\\s$");
  private static final int DECIMALS = 6;
  private static final int MAX_DECIMALS = 18;

  /** Small numbers get more decimals, until six digits show. */
  private static final double LEAST_DIGITS = 1e5;

  /** Above this, six decimals no longer fit a long. */
  private static final double HUGE = 1e12;

  private final StringBuilder line = new StringBuilder();

  /** Writes a header row from names between commas. */
  public static void header(PendingFile file, String names) {
    file.write((names + "\n").getBytes(UTF_8));
  }

  /** Adds a user's text, with an apostrophe before what a spreadsheet would run as a formula. */
  public CsvRow text(String text) {
    String marked = FORMULA.matcher(text).matches() ? TEXT_MARK + text : text;
    boolean quoted = NEEDS_QUOTES.matcher(marked).find();
    line.append(quoted ? '"' + marked.replace("\"", "\"\"") + '"' : marked).append(',');
    return this;
  }

  /** Undoes the apostrophe of {@link #text}. */
  static String unmarked(String text) {
    boolean marked = !text.isEmpty() && text.charAt(0) == TEXT_MARK;
    return marked && FORMULA.matcher(text).matches() ? text.substring(1) : text;
  }

  /** Adds a whole number. */
  public CsvRow whole(long value) {
    line.append(value).append(',');
    return this;
  }

  /** Adds a time in seconds, exactly. */
  public CsvRow seconds(long micros) {
    line.append(BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString()).append(',');
    return this;
  }

  /** Adds numbers as {@link #decimal} writes them. */
  public CsvRow numbers(double... values) {
    for (double value : values) {
      line.append(decimal(value)).append(',');
    }
    return this;
  }

  /** Ends the row and appends it to a file. */
  public void writeTo(PendingFile file) {
    line.setCharAt(line.length() - 1, '\n');
    file.write(line.toString().getBytes(UTF_8));
  }

  /**
   * Returns a number to six decimals or six significant digits, whichever is finer. {@link
   * Double#toString} will not do, because Java 19 changed its digits.
   */
  public static String decimal(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (Math.abs(value) >= HUGE) {
      return new BigDecimal(Math.rint(value)).toPlainString();
    }
    int decimals = DECIMALS;
    double scaled = value * 1e6;
    while (Math.abs(scaled) < LEAST_DIGITS && decimals < MAX_DECIMALS) {
      scaled *= 10;
      decimals++;
    }
    return BigDecimal.valueOf(Math.round(scaled), decimals).stripTrailingZeros().toPlainString();
  }
}
