package io.faintline.tracker.frontend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One frame on its way through the front end. Scratch memory: nothing here outlives the frame. */
final class Canvas {
  /** A track is predicted at or beside this cell. */
  static final int TRACKED = 1;

  /** The cell holds the echo of a track, which must not be learnt as clutter. */
  static final int HELD = 2;

  /** The cell stands for a whole echo. */
  static final int PEAK = 4;

  /** The cell is on the slope of a peak. */
  static final int SHOULDER = 8;

  /** A strong peak's spread adds to the cell's noise. */
  static final int SHADED = 16;

  /** The frame before had a peak here, and a strong one. */
  static final int EARLIER = 32;

  static final int EARLIER_STRONG = 64;

  private static final float SHOULDER_MARGIN = 2;

  /** Frames of up to this many cells are sampled whole. */
  private static final int LEAST_SAMPLE = 4096;

  private static final int GREATEST_STRIDE = 61;

  Lattice lattice = new Lattice(0, 0, false, false);

  /** The logarithm of power, or display counts; minus infinity where there is no return at all. */
  float[] level = new float[0];

  /** The power over the background's. */
  float[] power = new float[0];

  /** The share of each cell's mean in the clutter map that is taken for clutter. */
  float[] belief = new float[0];

  /** The power that the spread of peaks may add to each cell; 0 but for the cells in shadowed. */
  float[] shadow = new float[0];

  Backdrop backdrop = cell -> power[cell];

  final CellList shadowed = new CellList();
  final CellList peaks = new CellList();

  /** The cells from which this frame's noise is measured, and how many cells each stands for. */
  final CellList sample = new CellList();

  int stride = 1;

  /** The tracks that are expected in this frame. */
  final List<Trail> trails = new ArrayList<>();

  private byte[] flags = new byte[0];

  /** For each tracked cell, the index of its track. */
  private char[] owners = new char[0];

  /** Starts a frame; the power is all that the shortest path through the front end needs. */
  void begin(Lattice grid) {
    lattice = grid;
    power = sized(power);
  }

  /** Clears the marks of the frame before. */
  void unmark() {
    for (int i = 0; i < shadowed.size(); i++) {
      shadow[shadowed.cell(i)] = 0;
    }
    shadowed.clear();
    peaks.clear();
    trails.clear();
    shadow = sized(shadow);
    if (flags.length < lattice.cells()) {
      flags = new byte[lattice.cells()];
      owners = new char[lattice.cells()];
    }
    Arrays.fill(flags, 0, lattice.cells(), (byte) 0);
  }

  /** Returns the array, or a new one if it is too short for the grid. */
  float[] sized(float[] array) {
    return array.length < lattice.cells() ? new float[lattice.cells()] : array;
  }

  /** Samples the levels at a stride that visits every row and column, and in time every cell. */
  void drawSample(long frame) {
    int cells = lattice.cells();
    int cols = lattice.cols();
    stride = Math.max(1, Math.min(GREATEST_STRIDE, cells / LEAST_SAMPLE));
    while (!coprime(stride, cols)) {
      stride--;
    }
    sample.clear();
    for (int m = (int) (frame % stride); m < cells; m += stride) {
      if (Float.isFinite(level[m]) && !flat(m)) {
        sample.add(m, level[m]);
      }
    }
  }

  private static boolean coprime(int a, int b) {
    return b == 0 ? a == 1 : coprime(b, a % b);
  }

  /** Padding and saturation have no noise, and must not pass for very quiet noise. */
  private boolean flat(int m) {
    int last = lattice.cells() - 1;
    float value = level[m];
    return value == level[Math.max(0, m - 1)]
        && value == level[Math.min(last, m + 1)]
        && value == level[Math.max(0, m - lattice.cols())]
        && value == level[Math.min(last, m + lattice.cols())];
  }

  void mark(int cell, int flag) {
    flags[cell] = (byte) (flags[cell] | flag);
  }

  void own(int cell, int trail) {
    mark(cell, TRACKED);
    owners[cell] = (char) trail;
  }

  /** Returns the track that a peak in this cell would be taken for. */
  @Nullable Trail owner(int cell) {
    return has(cell, TRACKED) ? trails.get(owners[cell]) : null;
  }

  void addPeak(int cell, float peakPower) {
    peaks.add(cell, peakPower);
    mark(cell, PEAK);
  }

  /** Moves a peak to another cell of its echo. */
  void movePeak(int peak, int cell) {
    int from = peaks.cell(peak);
    flags[from] = (byte) (flags[from] & ~PEAK);
    shoulder(from);
    peaks.move(peak, cell);
    mark(cell, PEAK);
  }

  /** Makes a cell part of another's echo. */
  void shoulder(int cell) {
    mark(cell, SHOULDER);
    shade(cell, Float.MIN_NORMAL);
  }

  /** Returns the factor by which other echoes raise a cell's noise. */
  float raise(int cell) {
    return 1 + Math.max(shadow[cell], has(cell, SHOULDER) ? SHOULDER_MARGIN * power[cell] : 0);
  }

  /** Leaves the peaks, and makes all that they light look like noise. */
  void flatten() {
    for (int i = 0; i < shadowed.size(); i++) {
      power[shadowed.cell(i)] /= raise(shadowed.cell(i));
    }
    for (int i = 0; i < peaks.size(); i++) {
      power[peaks.cell(i)] = peaks.value(i);
      mark(peaks.cell(i), PEAK);
    }
  }

  /** Returns whether a cell has any of the flags. */
  boolean has(int cell, int flag) {
    return (flags[cell] & flag) != 0;
  }

  /** Returns whether any cell within a radius has any of the flags. */
  boolean near(int cell, int radius, int flag) {
    int row = cell / lattice.cols();
    int col = cell % lattice.cols();
    for (int r = row - radius; r <= row + radius; r++) {
      for (int c = col - radius; c <= col + radius; c++) {
        int m = lattice.index(r, c);
        if (m != Lattice.OUTSIDE && has(m, flag)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns a cell's power with its background's put back, which is how echoes compare. */
  float strength(int cell) {
    return backdrop.strength(cell);
  }

  /** Adds to the power that a cell may hold without an object of its own. */
  void shade(int cell, float added) {
    if (shadow[cell] == 0) {
      shadowed.add(cell, 0);
    }
    shadow[cell] += added;
  }
}
