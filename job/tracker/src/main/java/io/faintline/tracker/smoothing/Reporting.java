package io.faintline.tracker.smoothing;

import io.faintline.tracker.Geometry;
import io.faintline.tracker.Track;
import java.util.List;

/**
 * How estimates become the tracks that users get.
 *
 * @param above the existence above which an object is reported
 * @param widening the factor on covariances that adds the filter's own sampling error
 * @param geometry that of the sensor's frames, to which rows and columns refer
 */
public record Reporting(double above, double widening, Geometry geometry) {
  /** -30 dB, so that a gain of zero has a finite SNR. */
  private static final double LEAST_GAIN = 1e-3;

  static boolean inView(double row, double col, Geometry geometry) {
    return row >= 0 && row < geometry.rows().count() && col >= 0 && col < geometry.cols().count();
  }

  Track track(long id, Gaussian state, double existence, double gain) {
    double[] mean = state.mean();
    Double[] covariance = new Double[16];
    for (int row = 0; row < 4; row++) {
      for (int col = row; col < 4; col++) {
        covariance[4 * row + col] = widening * state.covariance()[4 * row + col];
        covariance[4 * col + row] = covariance[4 * row + col];
      }
    }
    Geometry.Cell cell = geometry.cell(mean[0], mean[1]);
    double snrDb = 10 * StrictMath.log10(Math.max(LEAST_GAIN, gain));
    return new Track(
        id,
        mean[0],
        mean[1],
        mean[2],
        mean[3],
        cell.row(),
        cell.col(),
        existence,
        snrDb,
        List.of(covariance));
  }
}
