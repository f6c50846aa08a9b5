package io.faintline.recordings.csv;

/** The pair of columns that give a table's positions. */
public enum Units {
  /** The units of tracks. */
  XY("x", "y"),
  /** Fractional cells, read with x = col and y = row. */
  CELLS("col", "row");

  private final String across;
  private final String along;

  Units(String across, String along) {
    this.across = across;
    this.along = along;
  }

  String across() {
    return across;
  }

  String along() {
    return along;
  }
}
