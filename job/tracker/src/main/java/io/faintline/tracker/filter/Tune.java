package io.faintline.tracker.filter;

/** Overrides of constants, for experiments. */
public final class Tune {
  private Tune() {}

  public static float get(String name, float fallback) {
    return Float.parseFloat(System.getProperty(name, "" + fallback));
  }
}
