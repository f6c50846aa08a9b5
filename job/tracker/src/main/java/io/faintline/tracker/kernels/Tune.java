package io.faintline.tracker.kernels;
final class Tune {
  static final double HIDE = f("hide", 1.5f);
  static float f(String k, float d) { return Float.parseFloat(System.getProperty("s." + k, "" + d)); }
  static int i(String k, int d) { return Integer.getInteger("s." + k, d); }
}
