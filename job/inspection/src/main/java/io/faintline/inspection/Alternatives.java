package io.faintline.inspection;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.measurement.Extent;
import io.faintline.tracker.measurement.NoiseReport;
import io.faintline.tracker.settings.MeasurementKeys;
import io.faintline.tracker.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The drafts that are worth a trial, because their keys are not among what the tracker learns. */
final class Alternatives {
  /** Echoes that are shorter than this are never pooled whole. */
  private static final int POOLED_SIDE = 4;

  /** The filter's motion is the same along both axes, so pooled cells should not be slivers. */
  private static final double POOLED_ASPECT = 2.5;

  /** The box that best gathers a bell is this many of its deviations long. */
  private static final double BOX = 2.8;

  /** Pooling more frames would make tracks late, and smear any faster object. */
  private static final int MOST_POOLED_FRAMES = 8;

  /** A list of more levels would make a profile hard to read. */
  private static final int MOST_LISTED_CELLS = 1024;

  private Alternatives() {}

  /** Returns a draft that pools a short axis whole, if objects fill it as a walker does Doppler. */
  static Draft collapsed(Draft draft, Geometry grid, EchoSize size) {
    int rows = grid.rows().count();
    int cols = grid.cols().count();
    Setting<Integer> key = rows < cols ? MeasurementKeys.POOL_ROWS : MeasurementKeys.POOL_COLS;
    return size.fillsShortAxis()
        ? draft.with(
            key, Integer.toString(Math.min(rows, cols)), "An object's echo fills this axis.")
        : draft;
  }

  /** Returns a draft that pools to the size of the objects, if they are large. */
  static Draft pooled(Draft draft, EchoSize size) {
    int side = Math.max(size.rows(), size.cols());
    if (!size.isKnown() || side <= POOLED_SIDE) {
      return draft;
    }
    int least = (int) Math.ceil(side / POOLED_ASPECT);
    String reason = "An object is about this large, and is tracked as one cell.";
    return draft
        .with(MeasurementKeys.POOL_ROWS, Integer.toString(Math.max(least, size.rows())), reason)
        .with(MeasurementKeys.POOL_COLS, Integer.toString(Math.max(least, size.cols())), reason);
  }

  /**
   * Returns drafts with a matched filter for echoes too faint to show in single cells: of the size
   * found, or a wide and a narrow one if none was.
   */
  static List<Draft> filters(Draft draft, Geometry grid, EchoSize size) {
    List<Draft> drafts = new ArrayList<>();
    int[][] boxes =
        size.isKnown() ? new int[][] {{size.rows(), size.cols()}} : new int[][] {{7, 7}, {3, 3}};
    for (int[] box : boxes) {
      double rows = grid.rows().count() > box[0] && box[0] > 1 ? box[0] / BOX : 0;
      double cols = grid.cols().count() > box[1] && box[1] > 1 ? box[1] / BOX : 0;
      drafts.add(filtered(draft, rows, cols, "An echo is wider than the grain of the noise."));
    }
    return drafts;
  }

  /**
   * Returns drafts that pool the frames in which objects move by half a cell or by one, without a
   * filter and with one as wide as an echo or twice that. Frames whose noise is alike are not so
   * many pieces of evidence.
   */
  static List<Draft> integrations(Trial trial) {
    List<Draft> drafts = new ArrayList<>();
    if (trial.noise.filter(NoiseReport::lasting).isEmpty() || !(trial.pace() <= 0.25)) {
      return drafts;
    }
    Extent echo = trial.noise.orElseThrow().point().plus(Extent.CELL, -1);
    for (double cells : new double[] {0.5, 1}) {
      long frames = (long) Math.min(MOST_POOLED_FRAMES, cells / trial.pace());
      Draft pooled =
          trial.draft.with(
              MeasurementKeys.POOL_FRAMES,
              Long.toString(frames),
              "Objects hardly move in so many frames.");
      drafts.add(pooled);
      for (int times = 1; times <= 2; times++) {
        double rows = times * Math.sqrt(2 * echo.rows());
        double cols = times * Math.sqrt(2 * echo.cols());
        drafts.add(filtered(pooled, rows, cols, "An object glints now here, now there."));
      }
    }
    return drafts;
  }

  /** Returns the drafts with a clutter map that starts from each cell's median, if they are few. */
  static List<Draft> calibrations(List<Draft> drafts, Excerpt excerpt) {
    if (drafts.isEmpty() || excerpt.geometry().cells() > MOST_LISTED_CELLS) {
      return List.of();
    }
    StringJoiner levels = new StringJoiner(", ", "[", "]");
    for (int m = 0; m < excerpt.geometry().cells(); m++) {
      Sample values = new Sample();
      for (Frame frame : excerpt.frames()) {
        values.add(frame.cells()[m]);
      }
      levels.add(values.size() > 0 ? Draft.rounded(values.median(), 4) : "0");
    }
    String reason = "Each cell's median at this site, against which slow objects show at once.";
    return drafts.stream()
        .map(draft -> draft.with(MeasurementKeys.CLUTTER_LEVELS, levels.toString(), reason))
        .toList();
  }

  private static Draft filtered(Draft draft, double rows, double cols, String reason) {
    return draft
        .with(MeasurementKeys.FILTER_ROWS, Draft.rounded(rows), reason)
        .with(MeasurementKeys.FILTER_COLS, Draft.rounded(cols), reason);
  }
}
