package io.faintline.tracker.measurement;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Notice;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.ValueScale;
import io.faintline.tracker.settings.MeasurementKeys;

/**
 * A recorded background: each cell's usual value. Against it a slow object shows in the first
 * frame, where a map that began with the object would take it for clutter.
 */
final class Calibration {
  static final Notice MISFIT =
      new Notice(
          Notice.Kind.NOISE_MISMATCH,
          "clutter.levels does not fit these frames, so the clutter is learnt afresh; remove the"
              + " key, or run inspect on this sensor where it now stands.");

  private final double[] usual;
  private final float[] flat;

  Calibration(SensorProfile profile) {
    usual = MeasurementKeys.CLUTTER_LEVELS.in(profile).stream().mapToDouble(x -> x).toArray();
    flat = new float[usual.length];
  }

  boolean isGiven() {
    return usual.length > 0;
  }

  boolean covers(Frame frame) {
    return frame.cells().length == usual.length && frame.sweep() == null;
  }

  /** Returns whether a frame is the smoother without it, as one of another site would not be. */
  boolean fits(Frame frame, boolean additive) {
    return covers(frame)
        && roughness(remove(frame, additive), frame, additive)
            < roughness(frame.cells(), frame, additive);
  }

  /** Returns the frame's cells less the usual values, or over them; lent until the next call. */
  float[] remove(Frame frame, boolean additive) {
    for (int m = 0; m < flat.length; m++) {
      double ratio = usual[m] > 0 ? frame.cells()[m] / usual[m] : Double.NaN;
      flat[m] = (float) (isLinear(frame, additive) ? ratio : frame.cells()[m] - usual[m]);
    }
    return flat;
  }

  /** Cells are compared two apart, since neighbours share their clutter. */
  private static double roughness(float[] cells, Frame frame, boolean additive) {
    double sum = 0;
    for (int m = 2; m < cells.length; m++) {
      double step =
          isLinear(frame, additive)
              ? StrictMath.log(cells[m] / cells[m - 2])
              : cells[m] - cells[m - 2];
      sum += Double.isFinite(step) ? step * step : 0;
    }
    return sum;
  }

  private static boolean isLinear(Frame frame, boolean additive) {
    return !additive && frame.scale() != ValueScale.DECIBELS;
  }
}
