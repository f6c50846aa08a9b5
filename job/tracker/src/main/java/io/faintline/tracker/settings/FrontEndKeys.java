package io.faintline.tracker.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The keys of the front end. */
public final class FrontEndKeys {
  public static final Setting<Optional<Double>> NOISE_SCALE =
      Setting.numberOrAuto(
          "noise.scale", 1e-30, 1e30, "The Rayleigh scale of an empty cell's amplitude.");

  static final List<Setting<?>> ALL = List.of(NOISE_SCALE);

  /** The paper has known noise of scale 1 and no front end. */
  static final Map<String, String> PAPER = Map.of(NOISE_SCALE.key(), "1");

  private FrontEndKeys() {}
}
