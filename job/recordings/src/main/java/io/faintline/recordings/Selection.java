package io.faintline.recordings;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * Where the frames are in a file of arrays.
 *
 * @param array the array's name, needed where several could be frames
 * @param timeAxis the axis that counts frames, from 0, or from -1 for the last; by default the
 *     first
 */
public record Selection(Optional<String> array, OptionalInt timeAxis) {
  /** The only array with three axes, with time first. */
  public static final Selection DEFAULT = new Selection(Optional.empty(), OptionalInt.empty());
}
