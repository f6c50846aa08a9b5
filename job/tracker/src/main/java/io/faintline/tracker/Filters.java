package io.faintline.tracker;

import io.faintline.tracker.baselines.MultiBernoulliFilter;
import io.faintline.tracker.baselines.ThresholdTracker;
import io.faintline.tracker.filter.Filter;
import io.faintline.tracker.filter.PmbFilter;
import io.faintline.tracker.settings.FilterKeys.FilterKind;

/** The implementation of each value of the {@code filter} key. */
final class Filters {
  private Filters() {}

  static Filter create(FilterKind kind, SensorProfile profile) {
    return switch (kind) {
      case PMBF_AC, PMBF_A -> new PmbFilter(profile);
      case MBF, MBF_S -> new MultiBernoulliFilter(profile);
      case THRESHOLD -> new ThresholdTracker(profile);
    };
  }
}
