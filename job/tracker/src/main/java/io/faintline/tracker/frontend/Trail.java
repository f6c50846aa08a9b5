package io.faintline.tracker.frontend;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/** What the front end remembers of one track, in fractional cells of the pooled grid. */
final class Trail {
  static final int BYTES = 80;

  /** The weight of the latest step in the velocity. */
  private static final double STEP_RATE = 0.2;

  /** A track that has come this far from where it stood has moved. */
  private static final double MOVED = 0.9;

  final long id;
  double row;
  double col;
  double rowStep;
  double colStep;
  double gain;

  /** The frames for which it may still go unseen where it cannot be seen. */
  int credit;

  /** The frames since it was last reported. */
  int absent;

  /** The frames for which it may still stand before it is clutter. */
  int patience;

  private double anchorRow;
  private double anchorCol;
  private int age;

  /** The peak nearest to it in this frame and its squared distance; not part of the state. */
  int peak;

  double distance;

  Trail(long id, double row, double col, int patience) {
    this.id = id;
    this.row = row;
    this.col = col;
    this.patience = patience;
    anchorRow = row;
    anchorCol = col;
  }

  static Trail read(StateReader in) {
    Trail trail = new Trail(in.getLong(), in.getDouble(), in.getDouble(), in.getInt());
    trail.rowStep = in.getDouble();
    trail.colStep = in.getDouble();
    trail.gain = in.getDouble();
    trail.anchorRow = in.getDouble();
    trail.anchorCol = in.getDouble();
    trail.credit = in.getInt();
    trail.absent = in.getInt();
    trail.age = in.getInt();
    return trail;
  }

  void write(StateWriter out) {
    out.putLong(id);
    out.putDouble(row);
    out.putDouble(col);
    out.putInt(patience);
    out.putDouble(rowStep);
    out.putDouble(colStep);
    out.putDouble(gain);
    out.putDouble(anchorRow);
    out.putDouble(anchorCol);
    out.putInt(credit);
    out.putInt(absent);
    out.putInt(age);
  }

  /** Takes the place at which the track was reported in the frame for which it was predicted. */
  void correct(double seenRow, double seenCol, Lattice lattice, int hold) {
    age = Math.min(age + 1, Short.MAX_VALUE);
    double rate = Math.max(STEP_RATE, 1.0 / age);
    rowStep += rate * lattice.rowStep(seenRow - row);
    colStep += rate * lattice.colStep(seenCol - col);
    row = seenRow;
    col = seenCol;
    double moved =
        Math.max(Math.abs(lattice.rowStep(row - anchorRow)), Math.abs(lattice.colStep(col - anchorCol)));
    if (moved > MOVED) {
      anchorRow = row;
      anchorCol = col;
      patience = hold;
    }
  }

  /** Moves on by one frame. */
  void predict() {
    row += rowStep;
    col += colStep;
    patience = Math.max(-1, patience - 1);
  }
}
