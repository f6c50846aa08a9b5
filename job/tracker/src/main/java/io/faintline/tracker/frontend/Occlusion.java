package io.faintline.tracker.frontend;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries established tracks through the frames in which they have no peak of their own. Two that
 * have merged share the echo, each in the cell that its course leads to; one that a stronger echo
 * or clutter hides gets blank cells to coast in. A duplicate is never established, so it gets
 * neither and dies.
 */
final class Occlusion {
  /** A cell hides a track if its noise is raised this much, and to within HIDDEN of the track. */
  private static final double RAISED = 3;

  private static final double HIDDEN = 300;

  /** Clutter uses up credit faster than another object does, since it never moves away. */
  private static final int CLUTTER_COST = 6;

  private static final double BLANK_REACH = 1.5;

  /** Echoes are apart from this many cells beyond the half-width of the main lobe. */
  private static final double RESOLUTION = 2.2;

  /** The relative speed, in cells a frame, at which two tracks are soon past each other. */
  private static final double PASSING = 0.06;

  /** At this relative speed two tracks are less than OVERLAP cells apart for only a few frames. */
  private static final double SWIFT = 0.25;

  private static final double OVERLAP = 1.5;

  /** Marks a blank that takes a peak with it. */
  private static final float PEAK_TOO = 1;

  private final CellList blanks = new CellList();
  private double rowReach;
  private double colReach;

  /**
   * Shares out merged echoes, before their shoulders are flattened.
   *
   * @param rowLobe the half-width of the main lobe in rows; 0 if an echo lights one row
   */
  void resolve(Canvas canvas, int rowLobe, int colLobe) {
    rowReach = rowLobe == 0 ? 1 : rowLobe + RESOLUTION;
    colReach = colLobe == 0 ? 1 : colLobe + RESOLUTION;
    blanks.clear();
    boolean wide = rowLobe + colLobe > 0;
    for (Trail trail : canvas.trails) {
      if (trail.isEstablished() && !trail.reckoned) {
        Trail host = wide ? host(trail, canvas) : null;
        // Interference pushes the peaks of close echoes apart, and would turn a crossing back.
        boolean merged =
            host != null
                && (trail.peak < 0 || trail.speedAgainst(host) > PASSING)
                && share(host, trail, canvas);
        if (!merged && trail.peak < 0 && trail.absent == 0) {
          hide(trail, canvas);
        }
      }
    }
    for (Trail trail : canvas.trails) {
      if (trail.peak >= 0
          && !trail.reckoned
          && (trail.isEstablished() || host(trail, canvas) == null)) {
        trail.earn();
      }
    }
  }

  /** Blanks the cells in which tracks may coast, once nothing else changes the power. */
  void blank(Canvas canvas) {
    for (int i = 0; i < blanks.size(); i++) {
      if (blanks.value(i) == PEAK_TOO || !canvas.has(blanks.cell(i), Canvas.PEAK)) {
        canvas.power[blanks.cell(i)] = Float.NaN;
      }
    }
  }

  /** Returns the nearest other established track whose main lobe covers this one. */
  private @Nullable Trail host(Trail guest, Canvas canvas) {
    List<Trail> trails = canvas.trails;
    Trail nearest = null;
    double least = 1;
    for (Trail trail : trails) {
      if (trail.id != guest.id && trail.peak >= 0 && trail.isEstablished()) {
        double down = canvas.lattice.rowStep(trail.row.at - guest.row.at) / rowReach;
        double across = canvas.lattice.colStep(trail.col.at - guest.col.at) / colReach;
        if (down * down + across * across < least) {
          least = down * down + across * across;
          nearest = trail;
        }
      }
    }
    return nearest;
  }

  /**
   * As two echoes fade in turn, their joint peak wanders along the line between them. So only its
   * distance from that line corrects them, both alike, and each keeps the cell it is then in.
   */
  private boolean share(Trail host, Trail guest, Canvas canvas) {
    Lattice lattice = canvas.lattice;
    if (!host.reckoned) {
      boolean guestLeads = guest.peak >= 0 && guest.peak < host.peak;
      int peak = canvas.peaks.cell(guestLeads ? guest.peak : host.peak);
      int peakRow = peak / lattice.cols();
      double down = lattice.rowStep(peakRow + 0.5 - host.row.at);
      double across = lattice.colStep(peak % lattice.cols() + 0.5 - host.col.at);
      double lineDown = lattice.rowStep(guest.row.at - host.row.at);
      double lineAcross = lattice.colStep(guest.col.at - host.col.at);
      double along =
          (down * lineDown + across * lineAcross)
              / (lineDown * lineDown + lineAcross * lineAcross + 1e-9);
      along = Math.max(0, Math.min(1, along));
      for (Trail trail : List.of(host, guest)) {
        trail.row.nudge(down - along * lineDown);
        trail.col.nudge(across - along * lineAcross);
      }
      host.reckon(0);
      place(host, canvas);
    }
    if (guest.speedAgainst(host) > SWIFT && guest.distance(host, lattice) < OVERLAP * OVERLAP) {
      pass(host, canvas);
      pass(guest, canvas);
      guest.reckon(1);
      return true;
    }
    boolean placed = place(guest, canvas);
    if (placed) {
      guest.reckon(1);
    }
    return placed;
  }

  /** Blanks the echo about a track, which would draw it onto the other's course. */
  private void pass(Trail trail, Canvas canvas) {
    trail.around(
        BLANK_REACH,
        canvas.lattice,
        m -> blanks.add(m, canvas.has(m, Canvas.SHOULDER | Canvas.PEAK) ? PEAK_TOO : 0));
  }

  /** Gives a track its peak in the cell in which it is expected, if the echo covers that cell. */
  private static boolean place(Trail trail, Canvas canvas) {
    int cell = trail.cell(canvas.lattice);
    if (cell == Lattice.OUTSIDE || !canvas.has(cell, Canvas.SHOULDER | Canvas.PEAK)) {
      return false;
    }
    if (trail.peak >= 0) {
      canvas.movePeak(trail.peak, cell);
    } else if (!canvas.has(cell, Canvas.PEAK)) {
      canvas.addPeak(cell, canvas.power[cell]);
    }
    return true;
  }

  private void hide(Trail trail, Canvas canvas) {
    double hiding = Math.max(RAISED, trail.gain / HIDDEN);
    int cell = trail.cell(canvas.lattice);
    if (cell == Lattice.OUTSIDE) {
      return;
    }
    boolean inClutter = canvas.backdrop.clutter(cell) > hiding;
    int before = blanks.size();
    trail.around(
        BLANK_REACH,
        canvas.lattice,
        m -> {
          if (canvas.raise(m) > hiding || (inClutter && canvas.backdrop.clutter(m) > hiding)) {
            blanks.add(m, 0);
          }
        });
    if (blanks.size() > before) {
      trail.reckon(inClutter ? CLUTTER_COST : 1);
    }
  }
}
