package io.faintline.tracker.settings;

import java.util.List;

/** The keys that only the baseline filters read. */
public final class BaselineKeys {
  static final List<Setting<?>> ALL = List.of();

  private BaselineKeys() {}
}
