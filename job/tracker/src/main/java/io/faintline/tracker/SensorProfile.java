package io.faintline.tracker;

import io.faintline.tracker.settings.Catalog;
import io.faintline.tracker.settings.FilterKeys;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How to track one sensor: an immutable set of configuration keys and their values, as they are
 * written after {@code --set}. Keys that are not set have their defaults.
 */
public final class SensorProfile {
  private final SortedMap<String, String> values;

  private SensorProfile(SortedMap<String, String> values) {
    this.values = Collections.unmodifiableSortedMap(values);
  }

  /** Returns the profile in which no key is set. */
  public static SensorProfile defaults() {
    return new SensorProfile(new TreeMap<>());
  }

  /**
   * Returns a named set of values. {@code paper} is the model of "Association-Based
   * Track-Before-Detect with Object Contribution Probabilities".
   */
  public static SensorProfile preset(String name) {
    if (!name.equals("paper")) {
      throw new InvalidInputException("There is no preset '" + name + "'; the only one is paper.");
    }
    return defaults().with(FilterKeys.PAPER);
  }

  /**
   * Returns this profile with one key set.
   *
   * @throws InvalidInputException if the key is unknown or the value is out of its range
   */
  public SensorProfile with(String key, String value) {
    return with(Map.of(key, value));
  }

  /**
   * Returns this profile with several keys set, each checked as by {@link #with(String, String)}.
   */
  public SensorProfile with(Map<String, String> changes) {
    SortedMap<String, String> changed = new TreeMap<>(values);
    new TreeMap<>(changes)
        .forEach(
            (key, value) -> {
              Catalog.find(key).check(value.strip());
              changed.put(key, value.strip());
            });
    return new SensorProfile(changed);
  }

  /** Returns the value of a key, if it is set. */
  public Optional<String> value(String key) {
    return Optional.ofNullable(values.get(key));
  }

  /** Returns the keys that are set, in alphabetical order, with their values. */
  public Map<String, String> values() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SensorProfile profile && values.equals(profile.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
