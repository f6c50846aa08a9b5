package io.faintline.report;

import java.util.Collection;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The moments of a recording of any length within a fixed size, added in any order. Each time they
 * outgrow it, every other frame is left out.
 */
final class Timeline {
  private final long budget;
  private SortedMap<Long, Moment> moments = new TreeMap<>();
  private long size;

  /** Frames whose numbers agree in all but so many low bits share one moment. */
  private int shift;

  /** Creates a timeline whose moments take at most so many characters of the page. */
  Timeline(long budget) {
    this.budget = budget;
  }

  void add(Moment part) {
    file(part);
    while (size > budget && shift < Long.SIZE - 2) {
      Collection<Moment> finer = moments.values();
      moments = new TreeMap<>();
      size = 0;
      shift++;
      finer.forEach(this::file);
    }
  }

  private void file(Moment part) {
    long key = part.frame() >> shift;
    Moment before = moments.get(key);
    Moment after = before == null ? part : before.join(part);
    moments.put(key, after);
    size += after.size() - (before == null ? 0 : before.size());
  }

  Collection<Moment> moments() {
    return moments.values();
  }

  /** Says which frames are left out, if any are. */
  Optional<String> reduction() {
    return shift == 0
        ? Optional.empty()
        : Optional.of(
            "Tracks are drawn for 1 frame in "
                + (1L << shift)
                + "; the charts add the peak of the frames between. The table and the means cover"
                + " every frame.");
  }
}
