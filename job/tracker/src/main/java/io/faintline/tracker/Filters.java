package io.faintline.tracker;

import io.faintline.tracker.filter.Filter;
import io.faintline.tracker.filter.PmbFilter;
import io.faintline.tracker.settings.FilterKeys.FilterKind;

/** The implementation of each value of the {@code filter} key. */
final class Filters {
  private Filters() {}

  static Filter create(FilterKind kind, SensorProfile profile) {
    return switch (kind) {
      case PMBF_AC, PMBF_A -> new PmbFilter(profile);
      case MBF, MBF_S, THRESHOLD ->
          throw new InvalidInputException("The filter " + kind + " is not available.");
    };
  }
}
