package io.faintline.tracker.frontend;

import io.faintline.tracker.Frame;
import io.faintline.tracker.Notice;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.Track;
import io.faintline.tracker.settings.FrontEndKeys;
import java.util.List;
import java.util.function.Consumer;

/** Normalises the frames of any sensors that share a profile. Holds scratch memory only. */
public final class FrontEnd {
  private final float noiseScale;
  private float[] power = new float[0];

  public FrontEnd(SensorProfile profile) {
    noiseScale = FrontEndKeys.NOISE_SCALE.in(profile).orElse(1.0).floatValue();
  }

  /**
   * Normalises a frame and learns from it.
   *
   * @param tracks the live tracks of the frame before, which are not background
   */
  public NormalizedFrame normalize(
      FrontEndState state, Frame frame, List<Track> tracks, Consumer<Notice> notices) {
    float[] cells = frame.cells();
    if (power.length < cells.length) {
      power = new float[cells.length];
    }
    for (int m = 0; m < cells.length; m++) {
      float amplitude = cells[m] / noiseScale;
      power[m] = Math.min(NormalizedFrame.MAX_POWER, amplitude * amplitude / 2);
    }
    state.frames++;
    return new NormalizedFrame(frame.geometry(), power);
  }
}
