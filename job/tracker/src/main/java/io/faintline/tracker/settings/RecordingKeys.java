package io.faintline.tracker.settings;

import io.faintline.tracker.Axis;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.ValueScale;
import java.util.List;

/**
 * The keys that say what a bare array of cells cannot. A frame on Kafka carries all this itself.
 */
public final class RecordingKeys {
  public static final Setting<Double> PERIOD =
      Setting.number("frame.period", 1, 1e-6, 1e6, "Seconds between frames.");
  public static final Setting<ValueScale> SCALE =
      Setting.choice("frame.scale", ValueScale.AMPLITUDE, "What a cell's value means.");
  public static final Setting<Geometry.Kind> KIND =
      Setting.choice("geometry.kind", Geometry.Kind.CARTESIAN, "What the axes measure.");
  public static final Setting<Boolean> TRANSPOSED =
      Setting.flag("geometry.transposed", false, "Whether y or range runs along the columns.");

  private static final AxisKeys ROWS = AxisKeys.of("geometry.rows", "row");
  private static final AxisKeys COLS = AxisKeys.of("geometry.cols", "column");

  static final List<Setting<?>> ALL =
      List.of(
          PERIOD,
          SCALE,
          KIND,
          TRANSPOSED,
          ROWS.start(),
          ROWS.step(),
          ROWS.centres(),
          COLS.start(),
          COLS.step(),
          COLS.centres());

  private RecordingKeys() {}

  /** Returns the geometry that a profile gives to an array of that shape. */
  public static Geometry geometry(SensorProfile profile, int rows, int cols) {
    return new Geometry(
        KIND.in(profile),
        ROWS.axis(profile, rows),
        COLS.axis(profile, cols),
        TRANSPOSED.in(profile));
  }

  private record AxisKeys(
      Setting<Double> start, Setting<Double> step, Setting<List<Double>> centres) {
    static AxisKeys of(String prefix, String noun) {
      return new AxisKeys(
          Setting.number(
              prefix + ".start",
              0,
              -1e9,
              1e9,
              "The outer edge of the first " + noun + ", in metres, degrees or m/s."),
          Setting.number(
              prefix + ".step",
              1,
              -1e9,
              1e9,
              "The width of a " + noun + "; negative where the coordinate falls."),
          Setting.numbers(
              prefix + ".centres",
              "The centre of every " + noun + " of an uneven axis, in place of start and step."));
    }

    Axis axis(SensorProfile profile, int count) {
      List<Double> given = centres.in(profile);
      if (!given.isEmpty() && given.size() != count) {
        throw new InvalidInputException(
            centres.key()
                + " lists "
                + given.size()
                + " values, but the frames have "
                + count
                + "; use a profile made for this sensor.");
      }
      try {
        return given.isEmpty()
            ? Axis.even(count, start.in(profile), step.in(profile))
            : Axis.ofCentres(given.stream().mapToDouble(Double::doubleValue).toArray());
      } catch (InvalidInputException e) {
        String key = given.isEmpty() ? step.key() : centres.key();
        throw new InvalidInputException(key + ": " + e.getMessage(), e);
      }
    }
  }
}
