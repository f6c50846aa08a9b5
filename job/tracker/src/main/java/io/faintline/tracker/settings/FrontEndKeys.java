package io.faintline.tracker.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The keys of the front end. */
public final class FrontEndKeys {
  /** What is assumed of the noise. */
  public enum NoiseModel {
    /** Its tail and its correlation from frame to frame are measured and corrected for. */
    AUTO,
    /** Rayleigh, and independent from frame to frame. */
    RAYLEIGH
  }

  /** What is assumed of an object's echo. */
  public enum SpreadModel {
    /** Its main lobe and sidelobes are measured, and only its peak is tracked. */
    AUTO,
    /** It lights one cell. */
    NONE
  }

  public static final Setting<Optional<Double>> NOISE_SCALE =
      Setting.numberOrAuto(
          "noise.scale",
          1e-30,
          1e30,
          "The Rayleigh scale of an empty cell's amplitude; a number turns off all learning of noise"
              + " and clutter.");
  public static final Setting<NoiseModel> NOISE_MODEL =
      Setting.choice(
          "noise.model",
          NoiseModel.AUTO,
          "Whether heavy tails and correlation in time are measured and corrected for.");
  public static final Setting<Integer> CLUTTER_MEMORY =
      Setting.integer(
          "clutter.memory",
          200,
          0,
          100_000,
          "The frames over which each cell's own background is learnt; 0 for no clutter map.");
  public static final Setting<Integer> CLUTTER_HOLD =
      Setting.integer(
          "clutter.hold",
          300,
          0,
          1_000_000_000,
          "The frames that a track may stay in one cell before it is learnt as clutter.");
  public static final Setting<List<Region>> MASK =
      new Setting<>(
          "mask",
          "none",
          "none or regions such as 'rows 0-3; col 8; rows 10-20 cols 5-9'",
          "Cells to ignore, counted from 0 as recorded.",
          Region::parseAll);
  public static final Setting<Integer> POOL_ROWS =
      Setting.integer("pool.rows", 1, 1, 1024, "The rows that are averaged into one cell.");
  public static final Setting<Integer> POOL_COLS =
      Setting.integer("pool.cols", 1, 1, 1024, "The columns that are averaged into one cell.");
  public static final Setting<SpreadModel> SPREAD_MODEL =
      Setting.choice(
          "spread.model",
          SpreadModel.AUTO,
          "Whether the shoulders and sidelobes of an echo are measured and suppressed.");
  public static final Setting<Integer> SPREAD_RADIUS =
      Setting.integer(
          "spread.radius",
          0,
          0,
          16,
          "Peaks within this many cells of a stronger one, after pooling, are parts of it.");
  public static final Setting<Double> SPREAD_MARGIN =
      Setting.number(
          "spread.margin",
          6,
          0,
          30,
          "How far an echo's sidelobes may exceed their mean, in dB; more for ragged echoes.");

  static final List<Setting<?>> ALL =
      List.of(
          NOISE_SCALE,
          NOISE_MODEL,
          CLUTTER_MEMORY,
          CLUTTER_HOLD,
          MASK,
          POOL_ROWS,
          POOL_COLS,
          SPREAD_MODEL,
          SPREAD_RADIUS,
          SPREAD_MARGIN);

  /** The paper has known noise of scale 1 and no front end. */
  static final Map<String, String> PAPER =
      Map.of(NOISE_SCALE.key(), "1", SPREAD_MODEL.key(), Setting.spelling(SpreadModel.NONE));

  private FrontEndKeys() {}
}
