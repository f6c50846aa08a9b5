package io.faintline.tracker.measurement;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/** A covariance in rows and columns: the spread of an echo, or the doubt about where it lies. */
public record Extent(double rows, double cols, double cross) {
  public static final Extent NONE = new Extent(0, 0, 0);

  /** The variance of a place that is uniform in a cell. */
  public static final Extent CELL = new Extent(1 / 12.0, 1 / 12.0, 0);

  public Extent plus(Extent other, double factor) {
    return new Extent(
        rows + factor * other.rows, cols + factor * other.cols, cross + factor * other.cross);
  }

  /** Returns the extent that lies a share of the way to another. */
  public Extent toward(Extent other, double share) {
    return plus(this, -share).plus(other, share);
  }

  /** Returns an upright extent that is along each axis the wider of the two. */
  Extent atLeast(Extent other) {
    return new Extent(Math.max(rows, other.rows), Math.max(cols, other.cols), 0);
  }

  /** Returns whether it is wider than another along either axis. */
  public boolean exceeds(Extent other) {
    return rows > other.rows || cols > other.cols;
  }

  /** Returns the squared Mahalanobis length of an offset. */
  public double distance(double down, double right) {
    return (cols * down * down - 2 * cross * down * right + rows * right * right) / determinant();
  }

  /** Returns the integral of a bell with this covariance and a peak of 1, in cells. */
  double area() {
    return 2 * Math.PI * Math.sqrt(determinant());
  }

  /** Returns the length and width on the ground of an even patch with this spread. */
  public double[] size(double[] jacobian) {
    double xx = project(jacobian[0], jacobian[1], jacobian[0], jacobian[1]);
    double yy = project(jacobian[2], jacobian[3], jacobian[2], jacobian[3]);
    double xy = project(jacobian[0], jacobian[1], jacobian[2], jacobian[3]);
    double gap = Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
    return new double[] {
      Math.sqrt(12 * Math.max(0, (xx + yy) / 2 + gap)),
      Math.sqrt(12 * Math.max(0, (xx + yy) / 2 - gap))
    };
  }

  private double project(double a, double b, double c, double d) {
    return a * c * rows + (a * d + b * c) * cross + b * d * cols;
  }

  private double determinant() {
    return rows * cols - cross * cross;
  }

  /** Reads what {@link #write} wrote. */
  public static Extent read(StateReader in) {
    return new Extent(in.getDouble(), in.getDouble(), in.getDouble());
  }

  public void write(StateWriter out) {
    out.putDouble(rows);
    out.putDouble(cols);
    out.putDouble(cross);
  }
}
