package io.faintline.tracker.measurement;

import io.faintline.tracker.kernels.Scratch;
import java.util.Arrays;

/** Some cells of a grid, as runs along its rows. */
final class CellRuns {
  /** Takes the cells of {@code [from, to)}, which lie in one row. */
  interface Visitor {
    void accept(int from, int to);
  }

  private int[] ends = new int[16];
  private int size;
  int cells;

  void add(int from, int to) {
    ends = Scratch.atLeast(ends, size + 2);
    ends[size++] = from;
    ends[size++] = to;
    cells += to - from;
  }

  void forEach(Visitor visitor) {
    for (int k = 0; k < size; k += 2) {
      visitor.accept(ends[k], ends[k + 1]);
    }
  }

  void fill(float[] values, float value) {
    forEach((from, to) -> Arrays.fill(values, from, to, value));
  }

  /** Visits the runs for the last time. */
  void drain(Visitor visitor) {
    forEach(visitor);
    size = 0;
    cells = 0;
  }

  /** Returns the cells in rising order. */
  int[] sorted() {
    int[] all = new int[cells];
    for (int k = 0, count = 0; k < size; k += 2) {
      for (int m = ends[k]; m < ends[k + 1]; m++) {
        all[count++] = m;
      }
    }
    Arrays.sort(all);
    return all;
  }
}
