package io.faintline.tracker;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The physical coordinates of a frame's rows or columns. Cell {@code i} covers the fractional
 * indices {@code [i, i + 1)}. Coordinates may rise or fall along the axis.
 */
public final class Axis {
  /** The largest coordinate; its square still fits the filter's single precision. */
  private static final double MAX_COORDINATE = 1e12;

  private static final double MIN_WIDTH = 1e-9;

  /** Beyond this many cells, single precision no longer resolves a position within one. */
  private static final int MAX_COUNT = 1 << 20;

  private final int count;
  private final double start;
  private final double step;
  private final double @Nullable [] edges;

  private Axis(int count, double start, double step, double @Nullable [] edges) {
    this.count = count;
    this.start = start;
    this.step = step;
    this.edges = edges;
  }

  /** Returns {@code count} cells of width {@code step}, the first with its outer edge at start. */
  public static Axis even(int count, double start, double step) {
    requireCount(count);
    requireCoordinate(start);
    requireCoordinate(start + count * step);
    if (Math.abs(step) < MIN_WIDTH) {
      throw new InvalidInputException(
          "An axis needs cells at least " + MIN_WIDTH + " wide, not " + step + ".");
    }
    return new Axis(count, start, step, null);
  }

  /** Returns the cells between successive edges, which must all rise or all fall. */
  public static Axis ofEdges(double... edges) {
    requireMonotone(edges, "edges");
    int count = edges.length - 1;
    return new Axis(count, edges[0], (edges[count] - edges[0]) / count, edges.clone());
  }

  /** Returns cells around the given centres, with edges halfway between neighbours. */
  public static Axis ofCentres(double... centres) {
    requireMonotone(centres, "centres");
    int count = centres.length;
    double[] edges = new double[count + 1];
    for (int i = 1; i < count; i++) {
      edges[i] = (centres[i - 1] + centres[i]) / 2;
    }
    edges[0] = 2 * centres[0] - edges[1];
    edges[count] = 2 * centres[count - 1] - edges[count - 1];
    return ofEdges(edges);
  }

  private static void requireMonotone(double[] values, String noun) {
    if (values.length < 2) {
      throw new InvalidInputException("An uneven axis needs at least two " + noun + ".");
    }
    requireCount(values.length - 1);
    double direction = Math.signum(values[1] - values[0]);
    for (int i = 0; i < values.length; i++) {
      requireCoordinate(values[i]);
      if (i > 0 && (values[i] - values[i - 1]) * direction < MIN_WIDTH) {
        throw new InvalidInputException(
            "An axis's %s must all rise or all fall, but %s follows %s."
                .formatted(noun, values[i], values[i - 1]));
      }
    }
  }

  private static void requireCount(int count) {
    if (count < 1 || count > MAX_COUNT) {
      throw new InvalidInputException(
          "An axis of " + count + " cells is outside the limit of 1 to " + MAX_COUNT + " cells.");
    }
  }

  private static void requireCoordinate(double value) {
    if (!(Math.abs(value) <= MAX_COORDINATE)) {
      throw new InvalidInputException(
          "An axis's coordinates must lie within " + MAX_COORDINATE + " of 0, not " + value + ".");
    }
  }

  /** Returns the number of cells. */
  public int count() {
    return count;
  }

  /** Returns the outer edge of the first cell. */
  public double start() {
    return start;
  }

  /** Returns the signed width of a cell; on an uneven axis, the mean width. */
  public double step() {
    return step;
  }

  /** Returns whether the axis was given by a start and a step. */
  public boolean isEven() {
    return edges == null;
  }

  /** Returns the coordinate at a fractional index, extending the outer cells beyond the ends. */
  public double coordinate(double index) {
    if (edges == null) {
      return start + index * step;
    }
    int cell = (int) Math.max(0, Math.min(count - 1, index));
    return index == count ? edges[count] : edges[cell] + (index - cell) * width(edges, cell);
  }

  /** Returns the fractional index of a coordinate: the inverse of {@link #coordinate}. */
  public double index(double coordinate) {
    if (edges == null) {
      return (coordinate - start) / step;
    }
    int low = 0;
    int high = count - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if ((coordinate - edges[middle]) * step >= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low + (coordinate - edges[low]) / width(edges, low);
  }

  private static double width(double[] edges, int cell) {
    return edges[cell + 1] - edges[cell];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Axis axis
        && count == axis.count
        && Double.compare(start, axis.start) == 0
        && Double.compare(step, axis.step) == 0
        && Arrays.equals(edges, axis.edges);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * count + Double.hashCode(start)) + Double.hashCode(step);
  }

  @Override
  public String toString() {
    return count
        + (isEven() ? " cells" : " uneven cells")
        + " from "
        + start
        + " to "
        + coordinate(count);
  }
}
