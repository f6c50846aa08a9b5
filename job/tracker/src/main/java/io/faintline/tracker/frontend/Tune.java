package io.faintline.tracker.frontend;
final class Tune {
  static final double ALPHA = f("alpha", .2f), BETA = f("beta", .02f), SRC=f("src",1.5f), CONF=f("conf",1f);
  static float f(String k, float d) { return Float.parseFloat(System.getProperty("s." + k, "" + d)); }
  static final boolean SQRT = i("sqrt", 1) == 1;
  static final boolean TRACE = Boolean.getBoolean("trace");
  static void trace(Canvas c, long f) { if (f < i("t0", 0) || f > i("t1", 1000)) return; StringBuilder s = new StringBuilder(f + ":"); for (Trail t : c.trails) s.append(String.format(" #%d(%.1f,%.1f v%.2f %s%s%s)", t.id, t.row.at, t.col.at, t.row.step, t.reckoned ? "R" : "", t.peak >= 0 ? "P" : "", t.absent>0?"A":"")); for (int i = 0; i < c.peaks.size(); i++) if (c.peaks.value(i) > 20) s.append(String.format(" [%d,%d %.0f]", c.peaks.cell(i) / c.lattice.cols(), c.peaks.cell(i) % c.lattice.cols(), c.peaks.value(i))); System.out.println(s); }
  static int i(String k, int d) { return Integer.getInteger("s." + k, d); }
}
