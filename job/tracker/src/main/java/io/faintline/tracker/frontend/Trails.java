package io.faintline.tracker.frontend;

import io.faintline.tracker.Geometry;
import io.faintline.tracker.Track;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Where a sensor's tracks are expected, so that their echoes are not learnt as background. */
final class Trails {
  /** Cells on each side of a track that count as its own. */
  private static final int REACH = 2;

  /** An established track may drop out for this many frames and still be expected. */
  private static final int GRACE = 8;

  /** A new track may stand this many times as long as its cell was seen to be empty. */
  private static final int TRUST = 8;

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
        int patience = (int) Math.min(hold, TRUST * frames);
        Trail.Coordinate row = new Trail.Coordinate(cell.row());
        trail = new Trail(track.id(), row, new Trail.Coordinate(cell.col()), patience);
        trails.put(track.id(), trail);
      } else {
        trail.correct(cell.row(), cell.col(), canvas.lattice);
      }
      trail.absent = 0;
      trail.gain = StrictMath.exp(Decoding.NEPERS_PER_DECIBEL * track.snrDb());
    }
    trails.values().removeIf(trail -> trail.absent > (trail.isEstablished() ? GRACE : 0));
    for (Trail trail : trails.values()) {
      trail.predict(canvas.lattice, hold);
      canvas.trails.add(trail);
      trail.around(REACH, canvas.lattice, m -> mark(canvas, m, trail));
    }
  }

  /** A cell belongs to the nearest track, and to an established one before any other. */
  private static void mark(Canvas canvas, int cell, Trail trail) {
    Trail rival = canvas.owner(cell);
    if (rival == null
        || (rank(trail) == rank(rival)
            ? trail.distance(cell, canvas.lattice) < rival.distance(cell, canvas.lattice)
            : rank(trail) > rank(rival))) {
      canvas.own(cell, canvas.trails.size() - 1);
    }
    canvas.mark(cell, trail.patience > 0 ? Canvas.HELD : 0);
  }

  private static int rank(Trail trail) {
    return trail.absent > 0 ? 0 : trail.isEstablished() ? 2 : 1;
  }

  /** Keeps the tracks' echoes out of the clutter map, but for those that have stood too long. */
  void protect(Canvas canvas, ClutterMap map) {
    for (Trail trail : trails.values()) {
      if (trail.patience > 0) {
        trail.around(REACH, canvas.lattice, m -> canvas.level[m] = Float.NaN);
      } else if (trail.patience == 0) {
        trail.around(REACH, canvas.lattice, map::unsettle);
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
