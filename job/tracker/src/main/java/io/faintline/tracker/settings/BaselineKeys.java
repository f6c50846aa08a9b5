package io.faintline.tracker.settings;

import java.util.List;
import java.util.Optional;

/** The keys that only the baseline filters read. */
public final class BaselineKeys {
  public static final Setting<Double> SNR =
      Setting.number(
          "baseline.snr",
          10,
          0,
          100,
          "The SNR in dB that mbf, mbf-s and threshold expect of the weakest objects.");
  public static final Setting<Optional<Double>> THRESHOLD =
      Setting.numberOrAuto(
          "baseline.threshold",
          0,
          100,
          "The power in dB over the noise's above which those filters take a cell as a detection.");

  static final List<Setting<?>> ALL = List.of(SNR, THRESHOLD);

  private BaselineKeys() {}
}
