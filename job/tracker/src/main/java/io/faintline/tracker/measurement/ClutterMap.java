package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.geometry.Projection;
import io.faintline.tracker.geometry.Warp;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.measurement.KnownObject.Expected;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each cell's own level over the floor, and its own restlessness. Both count only as far as chance
 * does not explain them, so clear ground costs no sensitivity.
 */
final class ClutterMap {
  /** An object may stand on a cell for this many times as long as the cell was seen without it. */
  private static final int PATIENCE = 8;

  /** A patch of more cells is land, and one within this squared distance touches an outline. */
  private static final int LARGEST_OBJECT = 400;

  private static final double TOUCHING = 16;

  private CellKernels.CellStatistics map = blank(0);

  /**
   * The covered cells in rising order, and the frames that each has waited; -1 once it is learnt.
   */
  private int[] waiting = {};

  private int[] waits = {};

  /** Starts anew with so many cells, 0 for no map, as if they had been clear for so many frames. */
  void reset(int cells, int frames) {
    map = blank(cells);
    Arrays.fill(map.frames(), frames);
    Arrays.fill(map.swing(), CellKernels.USUAL_SWING);
  }

  private static CellKernels.CellStatistics blank(int cells) {
    return new CellKernels.CellStatistics(new float[cells], new float[cells], new float[cells]);
  }

  /** Returns the cells on or beside clutter, in rising order. */
  int[] cluttered(Lattice lattice, float sd) {
    return IntStream.range(0, size())
        .filter(m -> map.mean()[m] > sd)
        .flatMap(m -> around(lattice, m))
        .sorted()
        .distinct()
        .toArray();
  }

  private static IntStream around(Lattice lattice, int cell) {
    int row = cell / lattice.cols();
    int col = cell % lattice.cols();
    return IntStream.range(0, 9).map(k -> lattice.index(row + k / 3 - 1, col + k % 3 - 1));
  }

  void neverWait(int[] cells) {
    waiting = cells;
    waits = new int[cells.length];
    Arrays.fill(waits, -1);
  }

  int size() {
    return map.mean().length;
  }

  float[] means() {
    return map.mean();
  }

  /** Keeps the map on the ground when the sensor has moved, turned or changed its range. */
  void carry(ParticleKernels kernels, Projection from, Projection to) {
    float[][] moved = Warp.apply(kernels, from, to, map.mean(), map.frames(), map.swing());
    for (int m = 0; m < moved[1].length; m++) {
      // Each move blurs the map, so it has to rest on recent frames.
      moved[1][m] = Math.min(moved[1][m], 2 * PATIENCE);
    }
    map = new CellKernels.CellStatistics(moved[0], moved[1], moved[2]);
  }

  /**
   * Sets the excess to the level over the map; to NaN in a cell that was never seen before.
   *
   * @return the standard deviations that a young map takes off mere noise, on average
   */
  float subtract(Workspace cells, float sd, int age, CellKernels kernels) {
    kernels.excesses(map, cells.level, cells.excess, sd, age, 0, size());
    float believed = Math.min(1, CellKernels.FIRST_FRAMES / age);
    return CellKernels.USUAL_SWING * believed / (float) Math.sqrt(age);
  }

  /**
   * Returns the floor's power over a cell's, where levels are logarithms and that is plainly less
   * than 1.
   */
  double visibility(int cell, float sd) {
    return isClutter(cell, 2 * CellKernels.DOUBT, sd)
        ? StrictMath.exp(-Math.min(map.mean()[cell], 30))
        : 1;
  }

  private boolean isClutter(int cell, float errors, float sd) {
    float mean = map.mean()[cell];
    return mean > sd && mean * mean * map.frames()[cell] > errors * errors * sd * sd;
  }

  /**
   * Forgets a patch of clutter that reaches from where an object was when the map began to where it
   * is now. That patch was the object, unless it is above the level {@code brightest}.
   */
  void release(Lattice lattice, Expected then, Expected now, double brightest, float sd) {
    List<Integer> patch = new ArrayList<>();
    Set<Integer> asked = new HashSet<>();
    IntConsumer grow =
        m -> {
          if (isClutter(m, CellKernels.DOUBT, sd) && asked.add(m)) {
            patch.add(m);
          }
        };
    Ellipse.forEachRun(
        lattice,
        then.row(),
        then.col(),
        then.outline(),
        1,
        (from, to) -> IntStream.range(from, to).forEach(grow));
    boolean touches = false;
    for (int k = 0; k < patch.size() && patch.size() <= LARGEST_OBJECT; k++) {
      int row = patch.get(k) / lattice.cols();
      int col = patch.get(k) % lattice.cols();
      touches |= now.distance(lattice, row + 0.5, col + 0.5) < TOUCHING;
      around(lattice, patch.get(k)).forEach(grow);
    }
    if (touches
        && patch.size() <= Math.min(LARGEST_OBJECT, size() / 8)
        && patch.stream().allMatch(m -> map.mean()[m] < brightest)) {
      for (int m : patch) {
        map.mean()[m] = 0;
        map.swing()[m] = CellKernels.USUAL_SWING;
        map.frames()[m] = Math.max(PATIENCE, map.frames()[m]);
      }
    }
  }

  /** Learns the levels, which it spoils. A cell under an object waits, for at most {@code hold}. */
  void learn(Workspace cells, float sd, int memory, int hold, CellKernels kernels) {
    float[] frames = map.frames();
    int[] covered = cells.coveredRuns.sorted();
    int[] waited = new int[covered.length];
    for (int k = 0, before = 0; k < covered.length; k++) {
      int m = covered[k];
      while (before < waiting.length && waiting[before] < m) {
        before++;
      }
      int wait = before < waiting.length && waiting[before] == m ? waits[before] : 0;
      // An object that is older than the map vouches for the ground under it.
      frames[m] = frames[m] == 0 && wait >= 0 ? PATIENCE : frames[m];
      if (Float.isNaN(cells.level[m])) {
        waited[k] = wait;
      } else if (wait >= 0 && wait < Math.min(hold, PATIENCE * frames[m])) {
        cells.level[m] = Float.NaN;
        waited[k] = wait + 1;
      } else {
        frames[m] = wait > 0 ? Math.min(frames[m], PATIENCE / 2f) : frames[m];
        waited[k] = -1;
      }
    }
    waiting = covered;
    waits = waited;
    kernels.learn(map, cells.level, sd, memory, 0, size());
  }

  static ClutterMap read(StateReader in) {
    ClutterMap read = new ClutterMap();
    read.map = new CellKernels.CellStatistics(in.getFloats(), in.getFloats(), in.getFloats());
    in.require(read.arrays().allMatch(array -> array.length == read.size()));
    read.waiting = in.getInts();
    read.waits = in.getInts();
    in.require(read.waiting.length == read.waits.length);
    return read;
  }

  void write(StateWriter out) {
    arrays().forEach(array -> out.putFloats(array, array.length));
    out.putInts(waiting);
    out.putInts(waits);
  }

  private Stream<float[]> arrays() {
    return Stream.of(map.mean(), map.frames(), map.swing());
  }
}
