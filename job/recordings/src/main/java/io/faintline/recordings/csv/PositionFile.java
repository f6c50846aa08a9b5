package io.faintline.recordings.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.faintline.config.Messages;
import io.faintline.config.TextFile;
import io.faintline.tracker.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An open CSV file of truth or of any tracker's tracks, with its header read. */
public final class PositionFile implements AutoCloseable {
  /** The key of the rows of a table that names no sensor. */
  private static final String ANY_SENSOR = "";

  private static final int MAX_RECORD_CHARACTERS = 1 << 20;

  private final Path file;
  private final BufferedReader text;
  private final Header header;

  /** Opens a file and finds its header. */
  public PositionFile(Path file) {
    this.file = file;
    text = TextFile.open(file);
    try {
      header = Header.find(text, file);
    } catch (IOException e) {
      close();
      throw Messages.unreadable(file, e);
    } catch (InvalidInputException e) {
      close();
      throw e;
    }
  }

  /** Returns whether the table gives positions in those units. */
  public boolean has(Units units) {
    return header.has(units);
  }

  /** Returns x,y if the table has them, and otherwise cells. */
  public Units units() {
    return has(Units.XY) ? Units.XY : Units.CELLS;
  }

  /** Returns whether the rows say which object or track they belong to. */
  public boolean hasIds() {
    return idColumn() >= 0;
  }

  private int idColumn() {
    return header.column("track_id", "object_id", "id", "track", "object", "label");
  }

  /** Reads the rows, once, and returns them by sensor. There is always at least one. */
  public Map<String, Positions> read(Units units) {
    Rows rows = new Rows(units);
    try {
      CsvReader<CsvRecord> records =
          CsvReader.builder()
              .fieldSeparator(header.separator())
              .allowExtraFields(true)
              .allowMissingFields(true)
              .trimWhitespacesAroundQuotes(header.separator() > ' ')
              .maxBufferSize(MAX_RECORD_CHARACTERS)
              .build(CsvRecordHandler.of(), text);
      for (CsvRecord record : records) {
        rows.add(record.getFields(), header.line() + record.getStartingLineNumber());
      }
    } catch (UncheckedIOException e) {
      throw Messages.unreadable(file, e.getCause() == null ? new IOException(e) : e.getCause());
    } catch (CsvParseException e) {
      throw new InvalidInputException(
          "%s has a stray quotation mark or an endless row after line %d; check its quotes."
              .formatted(file, rows.line),
          e);
    }
    rows.fields.requireUnambiguous();
    Map<String, Positions> sensors = new LinkedHashMap<>();
    rows.sensors.forEach((id, builder) -> sensors.put(CsvRow.unmarked(id), builder.build()));
    return sensors.isEmpty() ? Map.of(ANY_SENSOR, new Positions.Builder().build()) : sensors;
  }

  /** Returns what a file has for its only sensor, or else for the one named. */
  public static <T> T choose(Path file, Map<String, T> sensors, String sensorId) {
    T chosen = sensors.size() == 1 ? sensors.values().iterator().next() : sensors.get(sensorId);
    if (chosen == null) {
      List<String> ids = sensors.keySet().stream().map(Messages::quote).toList();
      throw new InvalidInputException(
          "%s has rows of the sensors %s; name one of them with --sensor-id."
              .formatted(file, Messages.list(ids)));
    }
    return chosen;
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw Messages.unreadable(file, e);
    }
  }

  /** The rows read so far. */
  private final class Rows {
    private final Units units;
    private final Fields fields = new Fields(file, header.separator());
    private final Map<String, Positions.Builder> sensors = new LinkedHashMap<>();
    private final int frameColumn = header.column(Header.FRAME);
    private final int sensorColumn = header.column(Header.SENSOR);
    private final int idColumn = idColumn();
    private final int xColumn;
    private final int yColumn;
    private long line = header.line();

    Rows(Units units) {
      this.units = units;
      xColumn = header.column(units.across());
      yColumn = header.column(units.along());
    }

    void add(List<String> row, long rowLine) {
      line = rowLine;
      String frame = field(row, frameColumn);
      boolean numbered = !frame.isEmpty() && Character.isDigit(frame.charAt(0));
      if (!numbered && isSkipped(row, frame)) {
        return;
      }
      requireShape(row);
      String sensor = sensorColumn < 0 ? ANY_SENSOR : field(row, sensorColumn);
      String id = field(row, idColumn);
      TextFile.requireDecoded(sensor, file, line);
      TextFile.requireDecoded(id, file, line);
      Positions.Builder positions = sensors.computeIfAbsent(sensor, key -> new Positions.Builder());
      long number = fields.frame(frame, line);
      String x = field(row, xColumn);
      String y = field(row, yColumn);
      if (x.isEmpty() && y.isEmpty() && id.isEmpty()) {
        positions.addEmpty(number);
      } else {
        positions.add(
            number,
            id,
            fields.number(units.across(), x, line),
            fields.number(units.along(), y, line));
      }
    }

    /** Blank rows, comments, and the header again where files were joined. */
    private boolean isSkipped(List<String> row, String frame) {
      return field(row, 0).startsWith("#")
          || Header.spelling(frame).equals(Header.FRAME)
          || row.stream().allMatch(field -> Fields.trimmed(field).isEmpty());
    }

    private void requireShape(List<String> row) {
      int columns = header.names().size();
      for (int i = 0; i < row.size(); i++) {
        if (i >= columns && !field(row, i).isEmpty()) {
          throw new InvalidInputException(
              "%s, line %d, has %d fields under a header of %d; decimal commas need semicolons between fields."
                  .formatted(file, line, row.size(), columns));
        }
        // An unclosed quote in the last field would otherwise swallow the rows below in silence.
        if (i == row.size() - 1 && row.get(i).endsWith("\n")) {
          throw new InvalidInputException(
              "%s, line %d, has a quotation mark that is never closed; check its quotes."
                  .formatted(file, line));
        }
      }
    }

    private static String field(List<String> row, int column) {
      return column >= 0 && column < row.size() ? Fields.trimmed(row.get(column)) : "";
    }
  }
}
