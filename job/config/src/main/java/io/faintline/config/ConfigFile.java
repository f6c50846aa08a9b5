package io.faintline.config;

import io.faintline.config.FlatYaml.Entry;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.settings.Catalog;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Sorts the entries of a configuration file into its sections. */
final class ConfigFile {
  private static final String DEFAULTS = "defaults.";
  private static final String SENSORS = "sensors";
  private static final Set<String> SECTIONS = Set.of("defaults", SENSORS, "job");

  private final Path file;
  private final Map<String, String> defaults = new TreeMap<>();
  private final Map<String, Map<String, String>> sensors = new TreeMap<>();
  private final Map<String, String> job = new TreeMap<>();

  private ConfigFile(Path file) {
    this.file = file;
  }

  static Config read(Path file) {
    ConfigFile sections = new ConfigFile(file);
    FlatYaml.entries(file).forEach(sections::add);
    expandPreset(sections.defaults);
    sections.sensors.values().forEach(ConfigFile::expandPreset);
    return new Config(sections.defaults, sections.sensors, Map.of(), sections.job);
  }

  private void add(Entry entry) {
    String key = entry.key(0).toLowerCase(Locale.ROOT);
    if (SECTIONS.contains(key)) {
      requireNoValue(entry);
    } else if (key.startsWith(Config.JOB)) {
      FlatYaml.put(job, Config.jobKey(entry.key(0)), entry, file);
    } else if (entry.path().get(0).equalsIgnoreCase(SENSORS)) {
      // The id is a level of its own, because it keeps its case and may contain dots.
      Map<String, String> sensor =
          sensors.computeIfAbsent(entry.path().get(1), id -> new TreeMap<>());
      if (entry.path().size() == 2) {
        requireNoValue(entry);
      } else {
        addToProfile(sensor, entry.key(2).toLowerCase(Locale.ROOT), entry);
      }
    } else {
      addToProfile(
          defaults, key.startsWith(DEFAULTS) ? key.substring(DEFAULTS.length()) : key, entry);
    }
  }

  private void requireNoValue(Entry section) {
    if (!section.value().isEmpty()) {
      throw new InvalidInputException(
          "%s, line %d, gives a value to the section %s; put 'key: value' lines under it."
              .formatted(file, section.line(), Messages.quote(section.key(0))));
    }
  }

  private void addToProfile(Map<String, String> profile, String key, Entry entry) {
    boolean emptyGroup =
        entry.value().isEmpty()
            && Catalog.ALL.stream().anyMatch(setting -> setting.key().startsWith(key + "."));
    if (emptyGroup) {
      return;
    }
    try {
      if (key.equals(Config.PRESET)) {
        Map<String, String> unused = Config.preset(entry.value());
      } else {
        Catalog.find(key).check(entry.value().strip());
      }
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ", line " + entry.line() + ": " + e.getMessage(), e);
    }
    FlatYaml.put(profile, key, entry, file);
  }

  private static void expandPreset(Map<String, String> profile) {
    String name = profile.remove(Config.PRESET);
    if (name != null) {
      Config.preset(name).forEach(profile::putIfAbsent);
    }
  }
}
