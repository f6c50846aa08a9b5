package io.faintline.tracker.evaluation;

import io.faintline.tracker.Track;
import java.util.List;

/**
 * A true object or a track in one frame.
 *
 * @param id what names it from frame to frame
 * @param x position; a point with a coordinate that is not finite pairs with nothing
 * @param y position
 */
public record Point(String id, double x, double y) {

  /** Returns the ids and positions of tracks. */
  public static List<Point> of(List<Track> tracks) {
    return tracks.stream().map(t -> new Point(Long.toString(t.id()), t.x(), t.y())).toList();
  }
}
