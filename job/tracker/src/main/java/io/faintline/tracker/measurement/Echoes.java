package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The echoes of one frame, among which all cells are shared out. Nothing is thresholded: the
 * faintest bump of noise is an echo too.
 *
 * <p>A small echo is the basin of a local maximum, and is named by that cell. The power anywhere in
 * it is interpolated from the cells. A large echo is a patch with several maxima, and has a name
 * past the last cell. Its power is a bell about its centre. Basins are found only where asked for,
 * so the work follows the particles and not the grid.
 */
public final class Echoes {
  /** The eighth root of an echo's power is close to a parabola, and has no pole at a null. */
  static final float ROOT = 8;

  /** A large echo's bell reaches this many deviations, even over dark cells. */
  private static final double BELL_REACH = 4;

  private Lattice lattice = new Lattice(1, 1, false, false);
  private float[] power = {};
  private float[] root = {};
  private boolean downRows;
  private boolean alongCols;
  private int rowReach;
  private int colReach;
  private boolean thresholded;
  private IntToDoubleFunction visibility = cell -> 1;
  private Extent point = Extent.NONE;

  /** Per cell, 1 + the name of its echo, or 0 while that has not been asked for. */
  private int[] names = {};

  private final CellRuns named = new CellRuns();
  private final List<Large> large = new ArrayList<>();

  /** An echo larger than the point spread; {@code doubt} is the covariance of its centre. */
  private record Large(Blob blob, Extent doubt, Extent extent, float power) {}

  /** Starts a frame; an echo has the {@code spread} of a point, if it {@code spreads} at all. */
  void begin(Lattice cells, float[] powers, float[] roots, boolean spreads, Extent spread) {
    named.drain((from, to) -> Arrays.fill(names, from, to, 0));
    large.clear();
    thresholded = false;
    visibility = cell -> 1;
    lattice = cells;
    power = powers;
    root = roots;
    downRows = spreads && cells.rows() > 1;
    alongCols = spreads && cells.cols() > 1;
    point = spread;
    rowReach = downRows ? (int) Math.round(2 * Math.sqrt(spread.rows())) : 0;
    colReach = alongCols ? (int) Math.round(2 * Math.sqrt(spread.cols())) : 0;
  }

  /** Marks the frame as thresholded video, in which a point's echo has the spread of the beam. */
  void threshold(Extent beam) {
    thresholded = true;
    point = beam;
  }

  /** Returns the spread of a point's echo. */
  public Extent point() {
    return point;
  }

  void addLarge(Blob blob, Extent doubt, Extent extent, float power) {
    large.add(new Large(blob, doubt, extent, power));
    reserveNames();
    blob.runs.forEach((from, to) -> assign(lattice.cells() + large.size(), from, to));
  }

  private void assign(int name, int from, int to) {
    Arrays.fill(names, from, to, name + 1);
    named.add(from, to);
  }

  /** Gives each large echo the free cells under its bell. */
  void complete() {
    for (int k = 0; k < large.size(); k++) {
      Large echo = large.get(k);
      int name = lattice.cells() + 1 + k;
      CellRuns.Visitor claim =
          (from, to) -> {
            for (int m = from; m < to; m++) {
              if (names[m] == 0 && power[m] >= 0) {
                assign(name, m, m + 1);
              }
            }
          };
      Ellipse.forEachRun(
          lattice, echo.blob().row, echo.blob().col, echo.doubt(), BELL_REACH, claim);
    }
  }

  private void reserveNames() {
    if (names.length < lattice.cells()) {
      names = new int[lattice.cells()];
    }
  }

  /** Returns whether an echo can be more than one cell. */
  public boolean spread() {
    return downRows || alongCols || thresholded || !large.isEmpty();
  }

  /**
   * Returns whether the cells outside large echoes may be lit too, as in thresholded video they are
   * not.
   */
  public boolean hasSmall() {
    return !thresholded;
  }

  /** Returns one more than the last name. The number of cells names all that is off the grid. */
  public int names() {
    return lattice.cells() + 1 + large.size();
  }

  /** Returns whether a cell is the peak of a small echo. */
  public boolean isPeak(int cell) {
    return !spread()
        || ((names.length <= cell || names[cell] <= lattice.cells()) && uphill(cell) == cell);
  }

  /** Returns whether a cell is part of a large echo. */
  boolean isLarge(int cell) {
    return !large.isEmpty() && names[cell] > lattice.cells();
  }

  /** Replaces each of {@code n} points' cells by its echo's name, and finds the power at it. */
  public void read(int[] cell, float[] rows, float[] cols, float[] own, int n) {
    reserveNames();
    int cells = lattice.cells();
    for (int i = 0; i < n; i++) {
      int m = cell[i];
      if (m == cells) {
        own[i] = 0;
        continue;
      }
      int name = names[m] > 0 ? names[m] - 1 : climb(m);
      cell[i] = name;
      if (name > cells) {
        own[i] = bell(large.get(name - cells - 1), rows[i], cols[i]);
      } else {
        own[i] =
            downRows || alongCols
                ? interpolate(stencil(name, m, rows[i], cols[i]), rows[i], cols[i])
                : power[m];
      }
    }
  }

  /** Within a cell of the peak all places share its parabolas, so that the echo has one summit. */
  private int stencil(int peak, int cell, float row, float col) {
    int peakRow = peak / lattice.cols();
    float right = col - (peak - peakRow * lattice.cols()) - 0.5f;
    return Math.abs(row - peakRow - 0.5f) < 1 && Math.abs(right) < 1 ? peak : cell;
  }

  /** Returns the share of an object's gain that shows in an echo, over clutter and sidelobes. */
  public float visibility(int name) {
    return name < lattice.cells() ? (float) visibility.applyAsDouble(name) : 1;
  }

  void setVisibility(IntToDoubleFunction ofCell) {
    visibility = ofCell;
  }

  /** Returns an echo's power at its peak. */
  public float power(int name) {
    int cells = lattice.cells();
    if (name >= cells) {
      return name == cells ? Float.NaN : large.get(name - cells - 1).power();
    }
    if (!downRows && !alongCols) {
      return power[name];
    }
    int row = name / lattice.cols();
    int col = name - row * lattice.cols();
    float down = downRows ? vertex(root[name], inRow(row, -1, col), inRow(row, 1, col)) : 0;
    float right = alongCols ? vertex(root[name], inCol(row, col, -1), inCol(row, col, 1)) : 0;
    return Math.max(power[name], interpolate(name, row + 0.5f + down, col + 0.5f + right));
  }

  /** Describes an echo that is on the grid, and whose {@link #power} is given. */
  public void describe(int name, float peak, Echo out) {
    out.power = peak;
    if (name > lattice.cells()) {
      Large echo = large.get(name - lattice.cells() - 1);
      Extent doubt = echo.doubt();
      out.row = (float) echo.blob().row;
      out.col = (float) echo.blob().col;
      out.rowSd = (float) Math.sqrt(doubt.rows());
      out.lean = (float) (doubt.cross() / out.rowSd);
      out.colSd = (float) Math.sqrt(doubt.cols() - doubt.cross() * doubt.cross() / doubt.rows());
      out.area = (float) doubt.area();
      out.extent = echo.extent();
      out.shared = echo.blob().shared;
      return;
    }
    int row = name / lattice.cols();
    int col = name - row * lattice.cols();
    out.row = row + 0.5f;
    out.col = col + 0.5f;
    out.rowSd = 0;
    out.colSd = 0;
    out.lean = 0;
    out.area = 1;
    out.extent = Extent.NONE;
    out.shared = false;
    if (downRows) {
      out.row += vertex(root[name], inRow(row, -1, col), inRow(row, 1, col));
      out.rowSd = sd(root[name], inRow(row, -1, col) + inRow(row, 1, col), peak, point.rows());
      out.area *= (float) Math.sqrt(2 * Math.PI) * out.rowSd;
    }
    if (alongCols) {
      out.col += vertex(root[name], inCol(row, col, -1), inCol(row, col, 1));
      out.colSd = sd(root[name], inCol(row, col, -1) + inCol(row, col, 1), peak, point.cols());
      out.area *= (float) Math.sqrt(2 * Math.PI) * out.colSd;
    }
  }

  /** The log likelihood falls as the power does, so its curvature gives the deviation. */
  private static float sd(float middle, float sides, float peak, double spread) {
    float curvature = ROOT * (2 - sides / middle);
    float least = (float) (0.25 / spread);
    return (float) Math.sqrt(1 / ((peak + 1) * (curvature > least ? curvature : least)));
  }

  private static float vertex(float middle, float before, float after) {
    float bend = 2 * middle - before - after;
    return bend > 0 ? Math.max(-0.5f, Math.min(0.5f, (after - before) / (2 * bend))) : 0;
  }

  private float inRow(int row, int step, int col) {
    return root[lattice.besideRow(row, step) * lattice.cols() + col];
  }

  private float inCol(int row, int col, int step) {
    return root[row * lattice.cols() + lattice.besideCol(col, step)];
  }

  private int climb(int start) {
    int m = start;
    while (names[m] == 0) {
      int next = uphill(m);
      if (next == m) {
        assign(m, m, m + 1);
      }
      m = next;
    }
    if (m != start) {
      assign(names[m] - 1, start, start + 1);
    }
    return names[m] - 1;
  }

  /** Returns the brightest of a cell and its neighbours; among equals, the last. */
  int uphill(int cell) {
    int row = cell / lattice.cols();
    int col = cell - row * lattice.cols();
    int left = alongCols ? lattice.col(col - 1) : col;
    int right = alongCols ? lattice.col(col + 1) : col;
    int best = cell;
    for (int down = downRows ? -1 : 0; down <= (downRows ? 1 : 0); down++) {
      int line = lattice.row(row + down) * lattice.cols();
      best = brighter(brighter(brighter(best, line + left), line + col), line + right);
    }
    return best == cell && (rowReach > 1 || colReach > 1) ? brightestAbout(row, col) : best;
  }

  /** Two maxima within one point spread are noise on one echo. */
  private int brightestAbout(int row, int col) {
    int best = row * lattice.cols() + col;
    for (int down = -rowReach; down <= rowReach; down++) {
      for (int right = -colReach; right <= colReach; right++) {
        best = brighter(best, lattice.index(row + down, col + right));
      }
    }
    return best;
  }

  private int brighter(int a, int b) {
    return power[b] > power[a] || (power[b] == power[a] && b > a) ? b : a;
  }

  /**
   * A parabola through the roots of three cells along each axis. An edge mirrors them, since a
   * parabola that ran on past it would make a bright cell brighter.
   */
  private float interpolate(int cell, float row, float col) {
    int width = lattice.cols();
    int r = cell / width;
    int c = cell - r * width;
    float down = downRows ? row - r - 0.5f : 0;
    float right = alongCols ? col - c - 0.5f : 0;
    int before = lattice.besideCol(c, -1) - c;
    int after = lattice.besideCol(c, 1) - c;
    int above = lattice.besideRow(r, -1) * width + c;
    int below = lattice.besideRow(r, 1) * width + c;
    float u =
        parabola(
            parabola(root[above + before], root[above], root[above + after], right),
            parabola(root[cell + before], root[cell], root[cell + after], right),
            parabola(root[below + before], root[below], root[below + after], right),
            down);
    // Beside a missing cell there is only the cell's own power.
    return Float.isNaN(u) ? power[cell] : eighthPower(u);
  }

  private static float parabola(float before, float middle, float after, float t) {
    return middle + 0.5f * t * (after - before + t * (after + before - 2 * middle));
  }

  /** Near the centre the power falls by half the squared Mahalanobis distance. */
  private float bell(Large echo, float row, float col) {
    double distance =
        echo.doubt()
            .distance(
                lattice.rowStep(row - echo.blob().row), lattice.colStep(col - echo.blob().col));
    return echo.power()
        / eighthPower(1 + (float) Math.min(1e3, distance / (2 * ROOT * echo.power())));
  }

  private static float eighthPower(float value) {
    float square = value * value;
    return square * square * (square * square);
  }
}
