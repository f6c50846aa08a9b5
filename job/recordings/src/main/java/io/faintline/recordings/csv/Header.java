package io.faintline.recordings.csv;

import io.faintline.config.Messages;
import io.faintline.tracker.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The header row of a table of positions, which also shows the table's separator.
 *
 * @param names the columns, in this project's spelling
 * @param separator the character between fields
 * @param line the header's line in the file, from 1
 */
record Header(List<String> names, char separator, int line) {
  static final String FRAME = "frame";
  static final String SENSOR = "sensor_id";

  /** Titles, notes and blank rows may stand above the header, up to this many. */
  private static final int MAX_LINES = 100;

  private static final int MAX_LINE_CHARACTERS = 1 << 16;
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
  private static final Pattern DECORATION = Pattern.compile("[\"'#]|[(\\[].*");
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "column", "col",
          "sensor", SENSOR,
          "sensorid", SENSOR,
          "objectid", "object_id",
          "trackid", "track_id");

  /** Reads up to the end of the header row. */
  static Header find(BufferedReader text, Path file) throws IOException {
    Header nearest = null;
    for (int line = 1; line <= MAX_LINES; line++) {
      String row = readLine(text);
      for (char separator : SEPARATORS) {
        Header header = new Header(split(row, separator), separator, line);
        if (header.has(FRAME) && (header.has(Units.XY) || header.has(Units.CELLS))) {
          header.requireDistinct(file);
          return header;
        }
        if (!row.isBlank() && (nearest == null || header.likeness() > nearest.likeness())) {
          nearest = header;
        }
      }
    }
    String needed = "a header row with the columns frame and either x,y or row,col";
    if (nearest == null) {
      throw new InvalidInputException(file + " is empty; it needs " + needed + ".");
    }
    throw new InvalidInputException(
        "%s needs %s, but line %d has %s."
            .formatted(
                file, needed, nearest.line(), Messages.quote(String.join(",", nearest.names()))));
  }

  private static String readLine(BufferedReader text) throws IOException {
    StringBuilder line = new StringBuilder();
    int next = text.read();
    while (next >= 0 && next != '\n' && next != '\r' && line.length() < MAX_LINE_CHARACTERS) {
      line.append((char) next);
      next = text.read();
    }
    text.mark(1);
    if (next == '\r' && text.read() != '\n') {
      text.reset();
    }
    return line.toString();
  }

  private static List<String> split(String row, char separator) {
    String bare = separator == ' ' ? row.replaceFirst("^[#\\s]+", "") : row;
    return Arrays.stream(bare.split(Pattern.quote(String.valueOf(separator)), -1))
        .map(Header::spelling)
        .toList();
  }

  /** Reads " Object ID" as object_id and "X (m)" as x. */
  static String spelling(String name) {
    String plain =
        DECORATION
            .matcher(Fields.trimmed(name))
            .replaceAll("")
            .strip()
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\\h-]+", "_");
    return SYNONYMS.getOrDefault(plain, plain);
  }

  private long likeness() {
    return List.of(FRAME, "x", "y", "row", "col", "object_id", "track_id").stream()
        .filter(this::has)
        .count();
  }

  private void requireDistinct(Path file) {
    for (String name : List.of(FRAME, SENSOR, "x", "y", "row", "col", "object_id", "track_id")) {
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new InvalidInputException(
            "%s, line %d, has two columns named %s; rename one.".formatted(file, line, name));
      }
    }
  }

  boolean has(String name) {
    return names.contains(name);
  }

  boolean has(Units units) {
    return has(units.across()) && has(units.along());
  }

  /** Returns the index of the first of these columns that there is, or -1. */
  int column(String... candidates) {
    return Arrays.stream(candidates)
        .mapToInt(names::indexOf)
        .filter(i -> i >= 0)
        .findFirst()
        .orElse(-1);
  }
}
