package io.faintline.tracker;

import java.util.List;

/**
 * What one frame gave.
 *
 * @param live the tracks of this frame
 * @param smoothed the earlier frames whose revision is now final, oldest first; none without a lag
 * @param notices anything unusual about the frame
 */
public record Step(TrackSet live, List<TrackSet> smoothed, List<Notice> notices) {
  /** Copies the lists. */
  public Step {
    smoothed = List.copyOf(smoothed);
    notices = List.copyOf(notices);
  }
}
