package io.faintline.tracker.filter;

/** SplitMix64, written out so that a seed gives the same numbers in every Java release. */
public final class Draws {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private long state;

  public Draws(long seed) {
    state = seed;
  }

  /** Returns the seed of one frame of one sensor. */
  public static long seed(int seed, String sensorId, long sequence) {
    long hash = mix(seed + GOLDEN);
    for (int i = 0; i < sensorId.length(); i++) {
      hash = mix(hash + sensorId.charAt(i));
    }
    return mix(hash + sequence * GOLDEN);
  }

  public long nextLong() {
    state += GOLDEN;
    return mix(state);
  }

  /** Returns a number uniform on [0, 1). */
  public float nextFloat() {
    return (int) (nextLong() >>> 40) * 0x1p-24f;
  }

  private static long mix(long value) {
    long z = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
    z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
    return z ^ z >>> 31;
  }
}
