package io.faintline.tracker.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The keys of the measurement model. */
public final class MeasurementKeys {
  /** What is assumed of the noise. */
  public enum NoiseModel {
    /** Its distribution and its patchiness are learnt, and thresholding is recognised. */
    AUTO,
    /** Rayleigh, and independent from frame to frame. */
    RAYLEIGH,
    /** The sensor has cut it off: the least value means "below the threshold". */
    THRESHOLDED
  }

  /** What a compact echo that stands still is. */
  public enum StillEchoes {
    /** An object in thresholded polar video, and otherwise clutter. */
    AUTO,
    OBJECTS,
    CLUTTER
  }

  /** What is assumed of an object's echo. */
  public enum SpreadModel {
    /** Its width is learnt. */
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
          "Whether the noise's distribution is learnt, is Rayleigh, or was cut off by a threshold.");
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
  public static final Setting<List<Double>> CLUTTER_LEVELS =
      Setting.numbers(
          "clutter.levels",
          "Each cell's usual value as recorded, row by row, with which the clutter map begins.");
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
  public static final Setting<Integer> POOL_FRAMES =
      Setting.integer(
          "pool.frames",
          1,
          1,
          64,
          "The frames that are averaged into one; tracks coast in between.");
  public static final Setting<SpreadModel> SPREAD_MODEL =
      Setting.choice(
          "spread.model",
          SpreadModel.AUTO,
          "Whether the width of an echo is learnt, or an object lights one cell.");
  public static final Setting<Integer> SPREAD_RADIUS =
      Setting.integer(
          "spread.radius",
          0,
          0,
          16,
          "Further cells, after pooling, across which bright cells are parts of one echo.");
  public static final Setting<Double> SPREAD_MARGIN =
      Setting.number(
          "spread.margin",
          6,
          0,
          30,
          "How far an echo's sidelobes may exceed their mean, in dB; more for ragged echoes.");

  public static final Setting<StillEchoes> STILL =
      Setting.choice(
          "clutter.still",
          StillEchoes.AUTO,
          "What a compact echo that stands still is; auto is objects in thresholded polar video only.");
  public static final Setting<Optional<Double>> FILTER_ROWS =
      Setting.numberOrAuto(
          "spread.rows",
          0,
          16,
          "The standard deviation of the matched filter, in rows after pooling.");
  public static final Setting<Optional<Double>> FILTER_COLS =
      Setting.numberOrAuto(
          "spread.cols",
          0,
          16,
          "The standard deviation of the matched filter, in columns after pooling.");

  static final List<Setting<?>> ALL =
      List.of(
          NOISE_SCALE,
          NOISE_MODEL,
          CLUTTER_MEMORY,
          CLUTTER_HOLD,
          CLUTTER_LEVELS,
          STILL,
          MASK,
          POOL_ROWS,
          POOL_COLS,
          POOL_FRAMES,
          SPREAD_MODEL,
          FILTER_ROWS,
          FILTER_COLS,
          SPREAD_RADIUS,
          SPREAD_MARGIN);

  /** The paper has known noise of scale 1, and objects that light one cell. */
  static final Map<String, String> PAPER =
      Map.of(NOISE_SCALE.key(), "1", SPREAD_MODEL.key(), Setting.spelling(SpreadModel.NONE));

  private MeasurementKeys() {}
}
