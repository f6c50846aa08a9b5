package io.faintline.tracker.frontend;

import io.faintline.tracker.Geometry;
import io.faintline.tracker.Track;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * Where the tracks are expected. Their cells are kept out of what is learnt, and a track that has
 * long had a peak of its own may coast where a stronger echo hides it. A duplicate never had one,
 * so it finds only empty cells and dies.
 */
final class Trails {
  /** Cells on each side of a track that count as its own. */
  private static final int REACH = 2;

  /** A faint track may drop out for this many frames and still be protected. */
  private static final int GRACE = 8;

  /** A new track may stand this many times as long as its cell was seen to be empty. */
  private static final int TRUST = Tune.i("trust", 8);

  private static final int CREDIT_PER_PEAK = 3;
  private static final int ESTABLISHED = Tune.i("est", 12);
  private static final int MAX_CREDIT = 120;

  /** Clutter uses up credit faster than another object does, since it never moves away. */
  private static final int CLUTTER_COST = Tune.i("ccost", 6);

  /** A cell hides a track if its noise is raised this much, and to within HIDDEN of the track. */
  private static final double RAISED = 3;

  private static final double HIDDEN = Tune.f("hidden", 30);

  private static final Comparator<Trail> BY_CLAIM =
      Comparator.<Trail, Boolean>comparing(trail -> trail.credit < ESTABLISHED)
          .thenComparingDouble(trail -> trail.distance);

  private final SortedMap<Long, Trail> trails = new TreeMap<>();

  static Trails read(StateReader in) {
    Trails all = new Trails();
    for (int left = in.getCount(Trail.BYTES); left > 0; left--) {
      Trail trail = Trail.read(in);
      all.trails.put(trail.id, trail);
    }
    return all;
  }

  void write(StateWriter out) {
    out.putInt(trails.size());
    trails.values().forEach(trail -> trail.write(out));
  }

  /** Takes the tracks of the frame before, and marks where they are expected in this one. */
  void expect(List<Track> tracks, Geometry grid, Canvas canvas, int hold, long frames) {
    trails.values().forEach(trail -> trail.absent++);
    for (Track track : tracks) {
      Geometry.Cell cell = grid.cell(track.x(), track.y());
      Trail trail = trails.get(track.id());
      if (trail == null) {
        trail = new Trail(track.id(), cell.row(), cell.col(), (int) Math.min(hold, TRUST * frames));
        trails.put(track.id(), trail);
      } else {
        trail.correct(cell.row(), cell.col(), canvas.lattice, hold);
      }
      trail.absent = 0;
      trail.gain = StrictMath.exp(Decoding.NEPERS_PER_DECIBEL * track.snrDb());
    }
    trails.values().removeIf(trail -> trail.absent > Math.min(GRACE, trail.credit));
    for (Trail trail : trails.values()) {
      trail.predict();
      int flags = Canvas.TRACKED | (trail.patience > 0 ? Canvas.HELD : 0);
      around(trail, REACH, canvas.lattice, m -> canvas.mark(m, flags));
    }
  }

  /** Visits the cells that reach to within a distance of a track on both axes. */
  private static void around(Trail trail, double distance, Lattice lattice, IntConsumer visit) {
    int top = (int) Math.floor(trail.row - distance);
    int left = (int) Math.floor(trail.col - distance);
    for (int r = 0; r <= 2 * distance; r++) {
      for (int c = 0; c <= 2 * distance; c++) {
        int m = lattice.index(top + r, left + c);
        if (m != Lattice.OUTSIDE) {
          visit.accept(m);
        }
      }
    }
  }

  /**
   * Blanks the cells that could hide an established track which has no peak to itself.
   *
   * @param clutter the power of a cell's clutter over the noise's
   */
  void coast(Canvas canvas, IntToDoubleFunction clutter) {
    List<Trail> claims = new ArrayList<>(trails.values());
    claims.forEach(trail -> findPeak(trail, canvas));
    claims.sort(BY_CLAIM);
    Set<Integer> taken = new HashSet<>();
    Set<Integer> contested = new HashSet<>();
    for (Trail trail : claims) {
      if (trail.peak != Lattice.OUTSIDE && !taken.add(trail.peak)) {
        if (trail.credit >= ESTABLISHED) {
          contested.add(trail.peak);
        }
        trail.peak = Lattice.OUTSIDE;
      }
    }
    for (Trail trail : claims) {
      if (trail.peak != Lattice.OUTSIDE && !contested.contains(trail.peak)) {
        trail.credit = Math.min(MAX_CREDIT, trail.credit + CREDIT_PER_PEAK);
      } else if (trail.credit >= ESTABLISHED && trail.absent == 0) {
        hide(trail, canvas, clutter);
      }
    }
  }

  private static void findPeak(Trail trail, Canvas canvas) {
    Lattice lattice = canvas.lattice;
    trail.peak = Lattice.OUTSIDE;
    trail.distance = Double.MAX_VALUE;
    around(
        trail,
        REACH,
        lattice,
        m -> {
          if (canvas.has(m, Canvas.PEAK)) {
            int row = m / lattice.cols();
            double down = lattice.rowStep(row + 0.5 - trail.row);
            double across = lattice.colStep(m % lattice.cols() + 0.5 - trail.col);
            if (down * down + across * across < trail.distance) {
              trail.distance = down * down + across * across;
              trail.peak = m;
            }
          }
        });
  }

  private static void hide(Trail trail, Canvas canvas, IntToDoubleFunction clutter) {
    double hiding = Math.max(RAISED, trail.gain / HIDDEN);
    int cell = canvas.lattice.index((int) Math.floor(trail.row), (int) Math.floor(trail.col));
    boolean inClutter = cell != Lattice.OUTSIDE && clutter.applyAsDouble(cell) > hiding;
    int[] cost = {0};
    around(
        trail,
        Tune.HIDE,
        canvas.lattice,
        m -> {
          boolean shaded = 1 + canvas.shadow[m] > hiding;
          if (!canvas.has(m, Canvas.PEAK) && (shaded || (inClutter && clutter.applyAsDouble(m) > hiding))) {
            canvas.power[m] = Float.NaN;
            cost[0] = Math.max(cost[0], shaded ? 1 : CLUTTER_COST);
          }
        });
    trail.credit -= trail.peak == Lattice.OUTSIDE ? cost[0] : 0;
  }

  /** Keeps the tracks' echoes out of the clutter map, but for those that have stood too long. */
  void protect(Canvas canvas, ClutterMap map) {
    for (Trail trail : trails.values()) {
      if (trail.patience > 0) {
        around(trail, REACH, canvas.lattice, m -> canvas.level[m] = Float.NaN);
      } else if (trail.patience == 0) {
        around(trail, REACH, canvas.lattice, map::unsettle);
      }
    }
    for (int i = 0; i < canvas.shadowed.size(); i++) {
      int m = canvas.shadowed.cell(i);
      if (canvas.has(m, Canvas.HELD)) {
        canvas.level[m] = Float.NaN;
      }
    }
  }
}
