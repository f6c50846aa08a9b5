package io.faintline.tracker;

/**
 * Where a frame's cells lie.
 *
 * @param kind what the two axes measure
 * @param rows the coordinates of the rows: y or range, unless transposed
 * @param cols the coordinates of the columns: x, azimuth or range rate, unless transposed
 * @param transposed whether y or range runs along the columns instead
 */
public record Geometry(Kind kind, Axis rows, Axis cols, boolean transposed) {
  /** The most cells that a frame may have: 4096 x 4096. */
  public static final int MAX_CELLS = 1 << 24;

  private static final double FULL_TURN_DEGREES = 360;

  /** What the axes measure, and with that what a track's x and y mean. */
  public enum Kind {
    /** The axes are y and x, in metres. */
    CARTESIAN,
    /** Range in metres and azimuth in degrees, clockwise from +y; tracks are in metres. */
    RANGE_AZIMUTH,
    /** Range in metres and range rate in m/s; a track has y = range and x = vy = range rate. */
    RANGE_DOPPLER
  }

  /** A position in the units of tracks. */
  public record Position(double x, double y) {}

  /** A fractional cell; cell (r, c) covers [r, r + 1) x [c, c + 1). */
  public record Cell(double row, double col) {}

  /** Refuses a grid that is too large, or that covers a direction twice. */
  public Geometry {
    if ((long) rows.count() * cols.count() > MAX_CELLS) {
      throw new InvalidInputException(
          "A frame of "
              + rows.count()
              + " x "
              + cols.count()
              + " cells is past the limit of "
              + MAX_CELLS
              + " cells; crop or pool it.");
    }
    if (kind == Kind.RANGE_AZIMUTH) {
      Axis azimuth = transposed ? rows : cols;
      Axis range = transposed ? cols : rows;
      double span = Math.abs(azimuth.step()) * azimuth.count();
      if (span > FULL_TURN_DEGREES + Math.abs(azimuth.step()) / 2) {
        throw new InvalidInputException(
            "The azimuth axis spans " + span + " degrees, more than one turn; check its step.");
      }
      if (Math.min(range.coordinate(1), range.coordinate(range.count() - 1)) < 0) {
        throw new InvalidInputException(
            "The range axis has cells at negative range: " + range + ".");
      }
    }
  }

  /** Creates a geometry with y or range along the rows. */
  public Geometry(Kind kind, Axis rows, Axis cols) {
    this(kind, rows, cols, false);
  }

  /** Returns the Cartesian grid on which x = col and y = row. */
  public static Geometry unit(int rows, int cols) {
    return new Geometry(Kind.CARTESIAN, Axis.even(rows, 0, 1), Axis.even(cols, 0, 1));
  }

  /** Returns the number of cells. */
  public int cells() {
    return rows.count() * cols.count();
  }

  /** Returns the axis of y or range. */
  public Axis along() {
    return transposed ? cols : rows;
  }

  /** Returns the axis of x, azimuth or range rate. */
  public Axis across() {
    return transposed ? rows : cols;
  }

  /** Returns whether the azimuth axis closes on itself, to within half a cell. */
  public boolean wraps() {
    Axis azimuth = across();
    return kind == Kind.RANGE_AZIMUTH
        && Math.abs(azimuth.step()) * (azimuth.count() + 0.5) >= FULL_TURN_DEGREES;
  }

  /** Returns the position of a fractional cell. */
  public Position position(double row, double col) {
    double along = along().coordinate(transposed ? col : row);
    double across = across().coordinate(transposed ? row : col);
    if (kind != Kind.RANGE_AZIMUTH) {
      return new Position(across, along);
    }
    double radians = Math.toRadians(across);
    return new Position(along * StrictMath.sin(radians), along * StrictMath.cos(radians));
  }

  /** Returns the fractional cell of a position, which may lie outside the grid. */
  public Cell cell(double x, double y) {
    double along = y;
    double across = x;
    if (kind == Kind.RANGE_AZIMUTH) {
      along = Math.sqrt(x * x + y * y);
      double middle = across().start() + across().step() * across().count() / 2;
      double offset = Math.toDegrees(StrictMath.atan2(x, y)) - middle;
      across = middle + offset - FULL_TURN_DEGREES * Math.floor(offset / FULL_TURN_DEGREES + 0.5);
    }
    double alongIndex = along().index(along);
    double acrossIndex = across().index(across);
    return transposed ? new Cell(acrossIndex, alongIndex) : new Cell(alongIndex, acrossIndex);
  }
}
