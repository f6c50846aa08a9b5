package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.measurement.KnownObject.Expected;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Decides which bright cells belong together. A patch is one object's echo, unless it lies on
 * several objects that the filter has seen apart: then each cell goes to the nearest of them.
 * Patches that lie on the same object are joined.
 */
final class Segmentation {
  /** The variance of a large echo's centre over that of its cells, while its shape is steady. */
  static final double GLINT = 0.02;

  private Segmentation() {}

  /** Returns the echoes that patches make; {@code weigh} finds a blob's moments. */
  static List<Blob> blobs(
      List<Blob> patches, Lattice lattice, List<Expected> expected, UnaryOperator<Blob> weigh) {
    List<Blob> blobs = new ArrayList<>();
    Map<Expected, List<Blob>> owned = new LinkedHashMap<>();
    for (Blob patch : patches) {
      List<Expected> owners = expected.stream().filter(one -> lies(one, patch, lattice)).toList();
      if (owners.isEmpty()) {
        blobs.add(patch);
      }
      List<Blob> pieces = owners.size() < 2 ? List.of(patch) : divide(patch, lattice, owners);
      for (int k = 0; k < owners.size(); k++) {
        Blob piece = pieces.get(k);
        if (piece.runs.cells > 0) {
          piece.shared = piece != patch;
          owned
              .computeIfAbsent(owners.get(k), owner -> new ArrayList<>())
              .add(piece.shared ? weigh.apply(piece) : piece);
        }
      }
    }
    owned.forEach(
        (owner, pieces) -> {
          pieces.sort(Comparator.comparingDouble(piece -> -piece.mass));
          Blob blob = pieces.get(0);
          Extent body = blob.spread;
          for (Blob piece : pieces.subList(1, pieces.size())) {
            piece.runs.forEach(blob.runs::add);
            blob.shared |= piece.shared;
          }
          blobs.add(pieces.size() > 1 ? weigh.apply(blob) : blob);
          blob.body = body;
          blob.owner = owner;
        });
    return blobs;
  }

  /**
   * Returns the covariance of a blob's centre as a measure of its object's. When one end of an even
   * patch fades, the centre moves by the root of 3 times the change in its deviation.
   */
  static Extent doubt(Blob blob, Extent point) {
    Extent spread = blob.spread.plus(point, 1);
    Extent doubt = Extent.NONE.plus(spread, GLINT).plus(Extent.CELL, GLINT * 12);
    Extent last = blob.owner == null ? spread : blob.owner.outline();
    double rows = Math.sqrt(spread.rows()) - Math.sqrt(last.rows());
    double cols = Math.sqrt(spread.cols()) - Math.sqrt(last.cols());
    return doubt.plus(new Extent(rows * rows, cols * cols, 0), 3);
  }

  /** Returns whether a patch has a cell within one deviation of a resolved object's outline. */
  private static boolean lies(Expected one, Blob patch, Lattice lattice) {
    Extent outline = one.outline();
    // In practice no cell of a patch lies further from its centre than four deviations.
    double height = 4 * Math.sqrt(patch.spread.rows()) + Math.sqrt(outline.rows()) + 1;
    double width = 4 * Math.sqrt(patch.spread.cols()) + Math.sqrt(outline.cols()) + 1;
    if (!one.object().resolved()
        || Math.abs(lattice.rowStep(one.row() - patch.row)) > height
        || Math.abs(lattice.colStep(one.col() - patch.col)) > width) {
      return false;
    }
    boolean[] found = {false};
    patch.runs.forEach(
        (from, to) -> {
          int row = from / lattice.cols();
          double first = from - row * lattice.cols() + 0.5;
          double down = lattice.rowStep(row + 0.5 - one.row());
          double best = one.col() + down * outline.cross() / outline.rows();
          double col = first + Math.max(0, Math.min(to - from - 1, lattice.colStep(best - first)));
          found[0] |= one.distance(lattice, row + 0.5, col) <= 1;
        });
    return found[0];
  }

  private static List<Blob> divide(Blob patch, Lattice lattice, List<Expected> owners) {
    List<Blob> pieces = owners.stream().map(owner -> new Blob()).toList();
    patch.runs.forEach(
        (from, to) -> {
          int row = from / lattice.cols();
          for (int m = from; m < to; m++) {
            int nearest = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < owners.size(); k++) {
              double distance =
                  owners.get(k).distance(lattice, row + 0.5, m % lattice.cols() + 0.5);
              nearest = distance < least ? k : nearest;
              least = Math.min(least, distance);
            }
            pieces.get(nearest).runs.add(m, m + 1);
          }
        });
    return pieces;
  }
}
