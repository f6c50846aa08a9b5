package io.faintline.tracker.evaluation;

/**
 * The GOSPA of one frame. The parts are p-th powers: gospa^p = localisation + missed + falseTracks.
 *
 * @param gospa the distance between truth and tracks
 * @param localisation the error of the pairs
 * @param missed the price of the objects that have no track
 * @param falseTracks the price of the tracks that have no object
 * @param trackOf for each object, the index of its track, or {@link #UNPAIRED}
 */
public record Score(
    double gospa, double localisation, double missed, double falseTracks, int[] trackOf) {

  /** Marks an object that has no track. */
  public static final int UNPAIRED = -1;

  /** Returns how many objects have a track. */
  public int pairs() {
    int pairs = 0;
    for (int track : trackOf) {
      pairs += track == UNPAIRED ? 0 : 1;
    }
    return pairs;
  }
}
