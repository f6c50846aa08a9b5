package io.faintline.tracker.frontend;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Notice;
import io.faintline.tracker.ValueScale;
import io.faintline.tracker.settings.Setting;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.Locale;
import java.util.function.Consumer;

/** Says once when the profile's noise scale or value scale plainly does not fit the frames. */
final class ScaleCheck {
  private static final int SAMPLE = 128;

  /** A suspicion must hold over this many samples in a row before it is voiced. */
  private static final int PROOF = 100;

  private static final int VOICED = -1;

  /** The median of unit exponential power. */
  private static final double MEDIAN = 0.6931;

  /** Noise 3 dB too strong floods the filter; noise 6 dB too weak blinds it. */
  private static final double TOO_STRONG = 2 * MEDIAN;

  private static final double TOO_WEAK = MEDIAN / 4;

  private int suspect;

  static ScaleCheck read(StateReader in) {
    ScaleCheck check = new ScaleCheck();
    check.suspect = in.getInt();
    return check;
  }

  void write(StateWriter out) {
    out.putInt(suspect);
  }

  /** Compares the median of the canvas's power with that of the noise which the profile states. */
  void checkNoise(Canvas canvas, double noiseScale, Consumer<Notice> notices) {
    if (suspect == VOICED) {
      return;
    }
    CellList sample = canvas.sample;
    sample.clear();
    int strong = 0;
    int weak = 0;
    int cells = canvas.lattice.cells();
    for (int m = 0, stride = stride(cells); m < cells; m += stride) {
      float power = canvas.power[m];
      if (power > 0) {
        sample.add(m, power);
        strong += power > TOO_STRONG ? 1 : 0;
        weak += power < TOO_WEAK ? 1 : 0;
      }
    }
    if (proven(2 * Math.max(strong, weak) > sample.size(), sample.size())) {
      double found = noiseScale * Math.sqrt(sample.median() / MEDIAN);
      notices.accept(
          new Notice(
              Notice.Kind.NOISE_MISMATCH,
              String.format(
                  Locale.ROOT,
                  "The noise scale is set to %.3g, but the frames have a scale of about %.3g, so"
                      + " expect %s; set noise.scale to auto, or run inspect.",
                  noiseScale,
                  found,
                  found > noiseScale ? "false tracks" : "missed objects")));
    }
  }

  /** Looks for negative values where the scale has none. */
  void checkSigns(Frame frame, Consumer<Notice> notices) {
    if (suspect == VOICED
        || (frame.scale() != ValueScale.AMPLITUDE && frame.scale() != ValueScale.POWER)) {
      return;
    }
    float[] cells = frame.cells();
    int seen = 0;
    int negative = 0;
    for (int m = 0, stride = stride(cells.length); m < cells.length; m += stride) {
      seen++;
      negative += cells[m] < 0 ? 1 : 0;
    }
    if (proven(5 * negative > seen, seen)) {
      notices.accept(
          new Notice(
              Notice.Kind.NOISE_MISMATCH,
              "Many values are negative, which does not fit the noise of the scale "
                  + Setting.spelling(frame.scale())
                  + "; set frame.scale to decibels or counts, or run inspect."));
    }
  }

  /** Odd, so as not to stay in one column of a grid whose width is a power of two. */
  private static int stride(int cells) {
    return (cells / SAMPLE) | 1;
  }

  private boolean proven(boolean suspicious, int samples) {
    suspect = suspicious ? suspect + samples : 0;
    if (suspect >= PROOF) {
      suspect = VOICED;
    }
    return suspect == VOICED;
  }
}
