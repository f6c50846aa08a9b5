package io.faintline.tracker.settings;

import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.SensorProfile;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One key of a sensor profile.
 *
 * @param key the dotted name
 * @param defaultText the default, as a user would write it
 * @param expected the values that it takes, worded to follow "must be"
 * @param meaning one sentence for the manual and for written profiles
 * @param parser reads a value; throws IllegalArgumentException for one that it does not take
 */
public record Setting<T>(
    String key, String defaultText, String expected, String meaning, Function<String, T> parser) {
  private static final String AUTO = "auto";
  private static final int QUOTED_CHARACTERS = 60;

  /** Returns a key for a number from min to max. */
  public static Setting<Double> number(
      String key, double fallback, double min, double max, String meaning) {
    String expected = "a number from " + plain(min) + " to " + plain(max);
    return new Setting<>(key, plain(fallback), expected, meaning, text -> within(text, min, max));
  }

  /** Returns a key for a number from min to max that is derived from the data by default. */
  public static Setting<Optional<Double>> numberOrAuto(
      String key, double min, double max, String meaning) {
    return new Setting<>(
        key,
        AUTO,
        "auto or a number from " + plain(min) + " to " + plain(max),
        meaning,
        text ->
            text.equalsIgnoreCase(AUTO) ? Optional.empty() : Optional.of(within(text, min, max)));
  }

  /** Returns a key for a whole number from min to max. */
  public static Setting<Integer> integer(
      String key, int fallback, int min, int max, String meaning) {
    String expected = "a whole number from " + min + " to " + max;
    return new Setting<>(
        key,
        Integer.toString(fallback),
        expected,
        meaning,
        text -> {
          double value = within(text, min, max);
          if (value != Math.rint(value)) {
            throw new IllegalArgumentException("not whole");
          }
          return (int) value;
        });
  }

  /** Returns a key for true or false. */
  public static Setting<Boolean> flag(String key, boolean fallback, String meaning) {
    return new Setting<>(
        key,
        Boolean.toString(fallback),
        "true or false",
        meaning,
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes", "on" -> true;
              case "false", "no", "off" -> false;
              default -> throw new IllegalArgumentException("not a flag");
            });
  }

  /** Returns a key for one constant of an enum, written in lower case with hyphens. */
  public static <E extends Enum<E>> Setting<E> choice(String key, E fallback, String meaning) {
    Class<E> type = fallback.getDeclaringClass();
    String names =
        Arrays.stream(type.getEnumConstants())
            .map(Setting::spelling)
            .collect(Collectors.joining(", "));
    return new Setting<>(
        key,
        spelling(fallback),
        "one of " + names,
        meaning,
        text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT).replace('-', '_')));
  }

  /** Returns a key for numbers between commas, with or without square brackets; none by default. */
  public static Setting<List<Double>> numbers(String key, String meaning) {
    return new Setting<>(
        key,
        "[]",
        "a list of numbers such as [1, 2.5]",
        meaning,
        text -> {
          String bare = text.replaceAll("^\\[|]$", "").strip();
          return bare.isEmpty()
              ? List.of()
              : Arrays.stream(bare.split(",", -1))
                  .map(item -> within(item.strip(), -Double.MAX_VALUE, Double.MAX_VALUE))
                  .toList();
        });
  }

  /** Returns how a user writes an enum constant. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns this key's value in a profile. */
  public T in(SensorProfile profile) {
    return parser.apply(profile.value(key).orElse(defaultText));
  }

  /** Refuses, by name, a value that this key does not take. */
  public void check(String text) {
    try {
      T unused = parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          key + " must be " + expected + ", not '" + shortened(text) + "'.", e);
    }
  }

  static String shortened(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    return line.length() <= QUOTED_CHARACTERS ? line : line.substring(0, QUOTED_CHARACTERS) + "...";
  }

  private static double within(String text, double min, double max) {
    // Unlike Double.parseDouble, BigDecimal refuses "NaN", "0x1p3" and "5d".
    double value = new BigDecimal(text).doubleValue();
    if (value < min || value > max) {
      throw new IllegalArgumentException("out of range");
    }
    return value;
  }

  private static String plain(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(decimal.scale()) > 6
        ? decimal.toString().replace("E+", "e").replace('E', 'e')
        : decimal.toPlainString();
  }
}
