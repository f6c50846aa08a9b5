package io.faintline.config;

import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.SensorProfile;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The profiles of all sensors and the job's keys, immutable. From weakest to strongest the layers
 * of a profile are: fallbacks, the preset, the file's defaults, the file's section for the sensor,
 * and overrides. Profile keys are checked as they come in; the job checks its own.
 */
public final class Config implements Serializable {
  static final String PRESET = "preset";
  static final String JOB = "job.";

  private static final long serialVersionUID = 1;

  /** A word with capitals that is not camel case, which some of Flink's keys are. */
  private static final Pattern CAPITALISED = Pattern.compile("\\b[A-Z]([a-z0-9]*|[A-Z0-9]*)\\b");

  private final TreeMap<String, String> defaults;
  private final TreeMap<String, TreeMap<String, String>> sensors = new TreeMap<>();
  private final TreeMap<String, String> overrides;
  private final TreeMap<String, String> job;

  Config(
      Map<String, String> defaults,
      Map<String, ? extends Map<String, String>> sensors,
      Map<String, String> overrides,
      Map<String, String> job) {
    this.defaults = new TreeMap<>(defaults);
    sensors.forEach((id, keys) -> this.sensors.put(id, new TreeMap<>(keys)));
    this.overrides = new TreeMap<>(overrides);
    this.job = new TreeMap<>(job);
  }

  /** Returns the configuration in which nothing is set. */
  public static Config empty() {
    return new Config(Map.of(), Map.of(), Map.of(), Map.of());
  }

  /** Reads a YAML file: one plain profile, or the sections defaults, sensors and job. */
  public static Config read(Path file) {
    return ConfigFile.read(file);
  }

  /** Returns this with a preset beneath all that is set so far. */
  public Config withPreset(String name) {
    return withFallbacks(preset(name));
  }

  /** Returns this with profile keys beneath all that is set so far. */
  public Config withFallbacks(Map<String, String> keys) {
    return new Config(
        SensorProfile.defaults().with(keys).with(defaults).values(), sensors, overrides, job);
  }

  /** Returns this with keys above all that is set so far; those of the job begin with "job.". */
  public Config with(Map<String, String> keys) {
    Map<String, String> profileKeys = new TreeMap<>();
    Map<String, String> jobKeys = new TreeMap<>(job);
    String preset = null;
    for (Map.Entry<String, String> entry : keys.entrySet()) {
      String key = entry.getKey().toLowerCase(Locale.ROOT);
      if (key.startsWith(JOB)) {
        jobKeys.put(jobKey(entry.getKey()), entry.getValue());
      } else if (key.equals(PRESET)) {
        preset = entry.getValue();
      } else {
        profileKeys.put(key, entry.getValue());
      }
    }
    SensorProfile checked = SensorProfile.defaults().with(overrides).with(profileKeys);
    Config changed = new Config(defaults, sensors, checked.values(), jobKeys);
    return preset == null ? changed : changed.withPreset(preset);
  }

  /** As {@link #with}, for texts of the form key=value. */
  public Config withAssignments(List<String> assignments) {
    return with(parse(assignments));
  }

  /** Returns the keys and values of texts of the form key=value; of two for a key, the later. */
  public static Map<String, String> parse(List<String> assignments) {
    Map<String, String> keys = new LinkedHashMap<>();
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals < 1) {
        throw new InvalidInputException(
            "--set takes key=value, not " + Messages.quote(assignment) + ".");
      }
      keys.put(assignment.substring(0, equals).strip(), assignment.substring(equals + 1));
    }
    return keys;
  }

  /** Returns the profile of any sensor, whether the file names it or not. */
  public SensorProfile profile(String sensorId) {
    return SensorProfile.defaults()
        .with(defaults)
        .with(sensors.getOrDefault(sensorId, new TreeMap<>()))
        .with(overrides);
  }

  /** Returns the ids of the sensors that have a section of their own. */
  public Set<String> sensorIds() {
    return Collections.unmodifiableSet(sensors.keySet());
  }

  /** Returns the keys of the job section without their prefix. They may hold secrets. */
  public Map<String, String> job() {
    return Collections.unmodifiableMap(job);
  }

  static Map<String, String> preset(String name) {
    return SensorProfile.preset(name.strip().toLowerCase(Locale.ROOT)).values();
  }

  /** Returns a key of the job section without its prefix, and in lower case but for camel case. */
  static String jobKey(String key) {
    return CAPITALISED
        .matcher(key.substring(JOB.length()))
        .replaceAll(word -> word.group().toLowerCase(Locale.ROOT));
  }
}
