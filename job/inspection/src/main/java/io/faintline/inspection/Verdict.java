package io.faintline.inspection;

import io.faintline.tracker.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A trial's tracks, judged without any truth.
 *
 * @param sound the rows of each track that lasts and goes its own way
 * @param spare the number of other tracks
 * @param covered the number of rows in the sound tracks that are about as strong as the strongest
 * @param wasted the number of rows in the spare tracks, and a brief track's worth for every id
 * @param merit the rows that are far from any older track, times how many of them there are to one
 *     that is not; every id counts as a brief track's worth of those
 */
record Verdict(List<List<Track>> sound, int spare, int covered, int wasted, double merit) {
  /**
   * A track that keeps within this many cells of an older one for most of its life is part of it.
   */
  static final double COMPANY = 2.5;

  /** Within this many times that, a track may be an older one's multipath ghost. */
  private static final double GHOST = 4;

  private static final double MOST = 0.7;
  private static final int BRIEF_FRAMES = 12;

  /** The merit of one track that lasts twice as long as a brief one; noise may give less. */
  static final double LEAST_MERIT = 4 * BRIEF_FRAMES;

  /** A track this many dB below the strongest may be a ghost of it. */
  private static final double WEAKER = 5;

  /** Judges tracks that keep company within so many rows and columns. */
  static Verdict of(List<List<Track>> frames, double rows, double cols) {
    Map<Long, List<Track>> lives = new TreeMap<>();
    Map<Long, Map<Long, Integer>> beside = new TreeMap<>();
    double apart = 0;
    int crowded = 0;
    for (List<Track> frame : frames) {
      for (int i = 0; i < frame.size(); i++) {
        Track track = frame.get(i);
        lives.computeIfAbsent(track.id(), id -> new ArrayList<>()).add(track);
        double nearest = GHOST;
        for (Track older : frame.subList(0, i)) {
          double gap =
              Math.max(
                  Math.abs(older.row() - track.row()) / rows,
                  Math.abs(older.col() - track.col()) / cols);
          nearest = Math.min(nearest, gap);
          if (gap < 1) {
            beside
                .computeIfAbsent(track.id(), id -> new TreeMap<>())
                .merge(older.id(), 1, Integer::sum);
          }
        }
        crowded += nearest < GHOST ? 1 : 0;
        apart += nearest < GHOST ? 0 : 1;
      }
    }
    List<List<Track>> sound = new ArrayList<>();
    int wasted = 0;
    for (List<Track> life : lives.values()) {
      boolean lasts = life.size() >= Math.min(BRIEF_FRAMES, frames.size() / 3);
      boolean alone =
          beside.getOrDefault(life.get(0).id(), Map.of()).values().stream()
              .allMatch(together -> together < MOST * life.size());
      if (lasts && alone) {
        sound.add(life);
      }
      wasted += BRIEF_FRAMES + (lasts && alone ? 0 : life.size());
    }
    double strongest = sound.stream().mapToDouble(Verdict::strength).max().orElse(0);
    int covered =
        sound.stream()
            .filter(life -> strength(life) > strongest - WEAKER)
            .mapToInt(List::size)
            .sum();
    double merit = apart * apart / Math.max(1, crowded + BRIEF_FRAMES * lives.size());
    return new Verdict(sound, lives.size() - sound.size(), covered, wasted, merit);
  }

  /** Returns a track's median SNR in dB. */
  static double strength(List<Track> life) {
    Sample decibels = new Sample();
    life.forEach(row -> decibels.add(row.snrDb()));
    return decibels.median();
  }

  /** Returns whether these tracks cover nearly as much as others, with far less waste. */
  boolean improves(Verdict other) {
    return 4 * covered >= 3 * other.covered && 4 * wasted <= 3 * other.wasted;
  }

  /** Returns whether there are spare tracks, and they weigh much beside the sound ones. */
  boolean isWasteful() {
    return spare > 0 && 3 * wasted > covered;
  }

  /** Returns whether spare tracks are many, and waste about as much as the sound ones cover. */
  boolean isFlooded() {
    return 2 * spare > sound.size() && 4 * wasted > 3 * covered;
  }

  /** Returns whether a lasting track ended in the company of its own start. */
  boolean hasStanding() {
    return sound.stream()
        .anyMatch(
            life -> {
              Track last = life.get(life.size() - 1);
              return Math.abs(last.row() - life.get(0).row()) < COMPANY
                  && Math.abs(last.col() - life.get(0).col()) < COMPANY;
            });
  }
}
