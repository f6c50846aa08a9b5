package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.measurement.KnownObject.Expected;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Decides which bright cells belong together. A patch is one object's echo, unless it lies on
 * several objects that the filter has seen apart: then each cell goes to the nearest of them.
 * Patches that lie on the same object are joined.
 */
final class Segmentation {
  /** An object lies on a patch that has a cell within this squared distance, in its outline. */
  private static final double CLAIM = 3;

  /** The variance of a large echo's centre over that of its cells, while its shape is steady. */
  static final double GLINT = 0.02;

  private Segmentation() {}

  /** Makes a blob from cells of one row. */
  interface Weighing {
    void add(Blob blob, int from, int to, float patchPeak);
  }

  static List<Blob> blobs(
      Patches patches, Lattice lattice, List<Expected> expected, Weighing weighing) {
    List<Blob> blobs = new ArrayList<>();
    IdentityHashMap<Expected, Blob> owned = new IdentityHashMap<>();
    for (Patches.Patch patch : patches.all) {
      Blob whole = new Blob(lattice, null);
      patches.forEachRun(patch, (from, to) -> weighing.add(whole, from, to, patch.peak()));
      List<Expected> owners = owners(whole, lattice, expected);
      if (owners.isEmpty()) {
        blobs.add(whole);
        continue;
      }
      List<Blob> pieces =
          owners.size() == 1 ? List.of(whole) : divide(whole, lattice, owners, weighing);
      for (int k = 0; k < owners.size(); k++) {
        if (pieces.get(k).mass > 0) {
          Blob blob = owned.get(owners.get(k));
          if (blob == null) {
            blob = new Blob(lattice, owners.get(k));
            owned.put(owners.get(k), blob);
            blobs.add(blob);
          }
          blob.add(pieces.get(k));
        }
      }
    }
    return blobs;
  }

  /**
   * Returns the covariance of a blob's centre as a measure of its object's. When one end of an even
   * patch fades, the centre moves by the root of 3 times the change in its deviation.
   */
  static Extent doubt(Blob blob, Extent point) {
    Extent spread = blob.spread().plus(point, 1);
    Extent doubt = Extent.NONE.plus(spread, GLINT).plus(Extent.CELL, GLINT * 12);
    if (blob.owner == null) {
      return doubt;
    }
    double rows = Math.sqrt(spread.rows()) - Math.sqrt(blob.owner.outline().rows());
    double cols = Math.sqrt(spread.cols()) - Math.sqrt(blob.owner.outline().cols());
    return doubt.plus(new Extent(rows * rows, cols * cols, 0), 3);
  }

  private static List<Expected> owners(Blob blob, Lattice lattice, List<Expected> expected) {
    List<Expected> owners = new ArrayList<>();
    Extent spread = blob.spread();
    double row = blob.row();
    double col = blob.col();
    // No cell of a blob lies further from its centre than this many deviations, in practice.
    double height = 4 * Math.sqrt(spread.rows()) + 1;
    double width = 4 * Math.sqrt(spread.cols()) + 1;
    for (Expected one : expected) {
      double down = Math.max(0, Math.abs(lattice.rowStep(one.row() - row)) - height);
      double right = Math.max(0, Math.abs(lattice.colStep(one.col() - col)) - width);
      if (down * down <= CLAIM * one.outline().rows()
          && right * right <= CLAIM * one.outline().cols()
          && one.object().resolved()
          && touches(blob, lattice, one)) {
        owners.add(one);
      }
    }
    return owners;
  }

  private static boolean touches(Blob blob, Lattice lattice, Expected one) {
    boolean[] found = {false};
    blob.forEachRun(
        (from, to) -> {
          int row = from / lattice.cols();
          double first = from - row * lattice.cols() + 0.5;
          double down = lattice.rowStep(row + 0.5 - one.row());
          double best = one.col() + down * one.outline().cross() / one.outline().rows();
          double col = first + Math.max(0, Math.min(to - from - 1, lattice.colStep(best - first)));
          found[0] |= one.distance(lattice, row + 0.5, col) <= CLAIM;
        });
    return found[0];
  }

  private static List<Blob> divide(
      Blob whole, Lattice lattice, List<Expected> owners, Weighing weighing) {
    List<Blob> pieces = owners.stream().map(owner -> new Blob(lattice, owner)).toList();
    whole.forEachRun(
        (from, to) -> {
          int start = from;
          int owner = nearest(from, lattice, owners);
          for (int m = from + 1; m <= to; m++) {
            int next = m < to ? nearest(m, lattice, owners) : -1;
            if (next != owner) {
              weighing.add(pieces.get(owner), start, m, whole.peak);
              start = m;
              owner = next;
            }
          }
        });
    for (Blob piece : pieces) {
      piece.shared = true;
      piece.spareMaxima = whole.maxima - owners.size();
    }
    return pieces;
  }

  private static int nearest(int cell, Lattice lattice, List<Expected> owners) {
    int row = cell / lattice.cols();
    int col = cell - row * lattice.cols();
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < owners.size(); k++) {
      double distance = owners.get(k).distance(lattice, row + 0.5, col + 0.5);
      if (distance < least) {
        least = distance;
        nearest = k;
      }
    }
    return nearest;
  }
}
