package io.faintline.recordings;

import io.faintline.config.Messages;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.SensorProfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An array with the axes time, row and column, and perhaps more of length 1. */
final class ArrayRecording implements Recording {
  static final String MATLAB = "MATLAB";

  private static final int AXES = 3;

  private final Path file;
  private final String format;
  private final StoredArray array;
  private final int timeAxis;
  private final int rows;
  private final int cols;
  private final List<String> doubts = new ArrayList<>();

  private ArrayRecording(Path file, String format, StoredArray array, Selection selection)
      throws IOException {
    this.file = file;
    this.format = format;
    this.array = array;
    List<Long> shape = array.shape();
    if (!couldBeFrames(array)) {
      throw new InvalidInputException(
          "%s has the wrong shape: %s is %s, and a recording needs frames x rows x columns%s."
              .formatted(
                  file,
                  array.name().isEmpty() ? "its array" : Messages.quote(array.name()),
                  array.shapeText(),
                  shape.contains(0L) ? ", at least one of each" : ""));
    }
    timeAxis = timeAxis(selection);
    List<Long> frameShape = new ArrayList<>(shape);
    frameShape.remove(timeAxis);
    while (frameShape.size() > 2) {
      if (!frameShape.remove(Long.valueOf(1))) {
        throw new InvalidInputException(
            "%s has the wrong shape for --time-axis %d: %s leaves three axes for a frame."
                .formatted(file, timeAxis, array.shapeText()));
      }
    }
    double claimed = shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    if (claimed > array.storage().capacity()) {
      throw Damage.truncated(
          file, "its header promises " + array.shapeText() + " values, more than the file holds");
    }
    Framing.requireWithinLimit(file, frameShape.get(0), frameShape.get(1));
    rows = frameShape.get(0).intValue();
    cols = frameShape.get(1).intValue();
    boolean looksTimeLast =
        rows != cols && (frames() == rows || (format.equals(MATLAB) && cols > frames()));
    if (selection.timeAxis().isEmpty() && looksTimeLast) {
      doubts.add(
          "%s is %s and is read with time first; if time is last, give --time-axis -1."
              .formatted(file, array.shapeText()));
    }
  }

  /** Returns the array that the user named, or the only one that could be frames. */
  static Recording choose(Path file, String format, List<StoredArray> arrays, Selection selection)
      throws IOException {
    if (arrays.isEmpty()) {
      throw new InvalidInputException(
          file + " holds no array of numbers; check that it is the right file.");
    }
    List<StoredArray> candidates = arrays;
    if (selection.array().isPresent() && !arrays.get(0).name().isEmpty()) {
      String name = selection.array().get();
      candidates = arrays.stream().filter(a -> ("/" + a.name()).equals(rooted(name))).toList();
      if (candidates.isEmpty()) {
        throw new InvalidInputException(
            "%s has no array %s; give --array one of %s."
                .formatted(file, Messages.quote(name), listing(arrays)));
      }
    } else if (arrays.size() > 1) {
      candidates = arrays.stream().filter(ArrayRecording::couldBeFrames).toList();
      if (candidates.isEmpty()) {
        throw new InvalidInputException(
            "%s has only arrays of the wrong shape, %s; a recording needs frames x rows x columns."
                .formatted(file, listing(arrays)));
      }
      if (candidates.size() > 1) {
        throw new InvalidInputException(
            "%s holds several arrays, %s; say which has the frames with --array NAME."
                .formatted(file, listing(arrays)));
      }
    }
    ArrayRecording recording = new ArrayRecording(file, format, candidates.get(0), selection);
    if (arrays.size() > 1 && selection.array().isEmpty()) {
      recording.doubts.add(
          "%s holds %s; %s is read, as the only one with three axes (choose with --array)."
              .formatted(file, listing(arrays), Messages.quote(recording.array.name())));
    }
    return recording;
  }

  private static String rooted(String name) {
    return name.startsWith("/") ? name : "/" + name;
  }

  /** Lists the likely arrays first, because a long list is cut short. */
  private static String listing(List<StoredArray> arrays) {
    return Messages.list(
        arrays.stream()
            .sorted((a, b) -> Boolean.compare(couldBeFrames(b), couldBeFrames(a)))
            .map(a -> "%s (%s, %s)".formatted(Messages.quote(a.name()), a.shapeText(), a.type()))
            .toList());
  }

  private static boolean couldBeFrames(StoredArray array) {
    List<Long> shape = array.shape();
    return shape.size() >= AXES
        && shape.stream().allMatch(length -> length > 0)
        && shape.stream().filter(length -> length > 1).count() <= AXES;
  }

  private int timeAxis(Selection selection) {
    List<Long> shape = array.shape();
    if (selection.timeAxis().isEmpty()) {
      int[] longAxes = IntStream.range(0, shape.size()).filter(i -> shape.get(i) > 1).toArray();
      return longAxes.length == AXES ? longAxes[0] : 0;
    }
    int axis = selection.timeAxis().getAsInt();
    if (axis < -shape.size() || axis >= shape.size()) {
      throw new InvalidInputException(
          "%s is %s and has no axis %d; give --time-axis a number from 0 to %d, or -1 for the last."
              .formatted(file, array.shapeText(), axis, shape.size() - 1));
    }
    return Math.floorMod(axis, shape.size());
  }

  @Override
  public long frames() {
    return array.shape().get(timeAxis);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int cols() {
    return cols;
  }

  @Override
  public SampleType sampleType() {
    return array.type();
  }

  @Override
  public String description() {
    return format + " array" + (array.name().isEmpty() ? "" : " " + Messages.quote(array.name()));
  }

  @Override
  public Map<String, String> impliedKeys() {
    return array.type().equals(SampleType.UINT8) ? Framing.DISPLAY_VALUES : Map.of();
  }

  @Override
  public List<String> doubts() {
    return List.copyOf(doubts);
  }

  @Override
  public FrameReader read(SensorProfile profile) {
    Framing framing = Framing.of(profile, this);
    return Damage.guard(file, () -> new ArrayReader(file, array, timeAxis, framing));
  }
}
