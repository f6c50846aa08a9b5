package io.faintline.tracker.frontend;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.function.IntConsumer;

/** What the front end remembers of one track, in fractional cells of the pooled grid. */
final class Trail {
  static final int BYTES = 97;

  /** The velocity is that of a line through about this many positions. */
  private static final int LINE_FRAMES = 20;

  /** A track that has come this far from where it stood has moved. */
  private static final double MOVED = 0.9;

  /** A track that is this far from where it was reckoned to be has found something else. */
  private static final double ASTRAY = 3;

  /** The share of a common correction that is followed at once. */
  private static final double NUDGE = 0.2;

  private static final int ESTABLISHED = 12;
  private static final int CREDIT_PER_PEAK = 3;
  private static final int MAX_CREDIT = 120;

  /** One coordinate: its value, its change per frame, and how far the fitted line lags behind. */
  static final class Coordinate {
    double at;
    private double step;
    private double lag;
    private double anchor;

    Coordinate(double at) {
      this.at = at;
      anchor = at;
    }

    /** Growing-memory least squares: the alpha-beta filter's gains for the nth point. */
    private void correct(double seen, double miss, int n) {
      double residual = lag + miss;
      step += residual * 6 / (n * (n + 1));
      lag = residual * (1 - 2.0 * (2 * n - 1) / (n * (n + 1)));
      at = seen;
    }

    private void restart(double seen) {
      at = seen;
      step = 0;
      lag = 0;
    }

    /** Follows a correction that is common to all the tracks of a merged echo. */
    void nudge(double miss) {
      at += NUDGE * miss;
      step += NUDGE * NUDGE / 2 * miss;
    }

    private static Coordinate read(StateReader in) {
      Coordinate coordinate = new Coordinate(in.getDouble());
      coordinate.step = in.getDouble();
      coordinate.lag = in.getDouble();
      coordinate.anchor = in.getDouble();
      return coordinate;
    }

    private void write(StateWriter out) {
      out.putDouble(at);
      out.putDouble(step);
      out.putDouble(lag);
      out.putDouble(anchor);
    }
  }

  final long id;
  final Coordinate row;
  final Coordinate col;
  double gain;

  /** The frames since it was last reported. */
  int absent;

  /** The frames for which it may still stand before it is clutter. */
  int patience;

  /** Whether the last frame could not show it, so that its own line is the better guide. */
  boolean reckoned;

  /** Grows while it has a peak to itself, and pays for the frames in which it cannot be seen. */
  private int credit;

  private int points = 1;

  /** The index of its peak among this frame's, or -1; not part of the state. */
  int peak = -1;

  Trail(long id, Coordinate row, Coordinate col, int patience) {
    this.id = id;
    this.row = row;
    this.col = col;
    this.patience = patience;
  }

  static Trail read(StateReader in) {
    Trail trail = new Trail(in.getLong(), Coordinate.read(in), Coordinate.read(in), in.getInt());
    trail.gain = in.getDouble();
    trail.absent = in.getInt();
    trail.reckoned = in.getBoolean();
    trail.credit = in.getInt();
    trail.points = in.getInt();
    return trail;
  }

  void write(StateWriter out) {
    out.putLong(id);
    row.write(out);
    col.write(out);
    out.putInt(patience);
    out.putDouble(gain);
    out.putInt(absent);
    out.putBoolean(reckoned);
    out.putInt(credit);
    out.putInt(points);
  }

  /** Returns whether it has had a peak to itself for long enough to be no part of another echo. */
  boolean isEstablished() {
    return credit >= ESTABLISHED;
  }

  void earn() {
    credit = Math.min(MAX_CREDIT, credit + CREDIT_PER_PEAK);
  }

  /** Pays for a frame in which it could not be seen. */
  void reckon(int cost) {
    credit -= cost;
    reckoned = true;
  }

  /** Takes the place at which the track was reported in the frame for which it was predicted. */
  void correct(double seenRow, double seenCol, Lattice lattice) {
    double down = lattice.rowStep(seenRow - row.at);
    double across = lattice.colStep(seenCol - col.at);
    if (points > 1 && Math.max(Math.abs(down), Math.abs(across)) > ASTRAY) {
      // The id has passed to another echo, which has yet to prove itself.
      credit = 0;
      points = 1;
      row.restart(seenRow);
      col.restart(seenCol);
    } else if (!reckoned) {
      points = Math.min(points + 1, LINE_FRAMES);
      row.correct(seenRow, down, points);
      col.correct(seenCol, across, points);
    }
  }

  /** Moves on by one frame; a track that has left its cell may stand for {@code hold} more. */
  void predict(Lattice lattice, int hold) {
    double down = Math.abs(lattice.rowStep(row.at - row.anchor));
    if (Math.max(down, Math.abs(lattice.colStep(col.at - col.anchor))) > MOVED) {
      row.anchor = row.at;
      col.anchor = col.at;
      patience = hold;
    }
    row.at += row.step;
    col.at += col.step;
    patience = Math.max(-1, patience - 1);
    reckoned = false;
    peak = -1;
  }

  /** Returns its speed relative to another track, in cells a frame. */
  double speedAgainst(Trail other) {
    double down = row.step - other.row.step;
    double across = col.step - other.col.step;
    return Math.sqrt(down * down + across * across);
  }

  /** Returns the cell in which it is expected, or {@link Lattice#OUTSIDE}. */
  int cell(Lattice lattice) {
    return lattice.index((int) Math.floor(row.at), (int) Math.floor(col.at));
  }

  /** Returns the squared distance from the centre of a cell. */
  double distance(int cell, Lattice lattice) {
    int cellRow = cell / lattice.cols();
    double down = lattice.rowStep(cellRow + 0.5 - row.at);
    double across = lattice.colStep(cell % lattice.cols() + 0.5 - col.at);
    return down * down + across * across;
  }

  /** Returns the squared distance from another track. */
  double distance(Trail other, Lattice lattice) {
    double down = lattice.rowStep(other.row.at - row.at);
    double across = lattice.colStep(other.col.at - col.at);
    return down * down + across * across;
  }

  /** Visits the cells that reach to within a whole or half number of cells on both axes. */
  void around(double distance, Lattice lattice, IntConsumer visit) {
    int top = (int) Math.floor(row.at - distance);
    int left = (int) Math.floor(col.at - distance);
    for (int r = 0; r <= 2 * distance; r++) {
      for (int c = 0; c <= 2 * distance; c++) {
        int m = lattice.index(top + r, left + c);
        if (m != Lattice.OUTSIDE) {
          visit.accept(m);
        }
      }
    }
  }
}
