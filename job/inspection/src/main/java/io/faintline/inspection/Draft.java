package io.faintline.inspection;

import io.faintline.inspection.Inspection.Proposal;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.settings.Setting;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A profile in the making. A key that the user gave is never changed. */
record Draft(SensorProfile given, List<Proposal> proposals) {
  /** Returns a measured number with the two digits that it is good for. */
  static String rounded(double value) {
    return rounded(value, 2);
  }

  static String rounded(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  boolean isGiven(Setting<?> setting) {
    return given.value(setting.key()).isPresent();
  }

  Draft with(Setting<?> setting, String value, String reason) {
    if (isGiven(setting) || profile().value(setting.key()).equals(Optional.of(value))) {
      return this;
    }
    List<Proposal> changed = new ArrayList<>(proposals);
    changed.removeIf(proposal -> proposal.key().equals(setting.key()));
    changed.add(new Proposal(setting.key(), value, reason));
    return new Draft(given, changed);
  }

  SensorProfile profile() {
    SensorProfile profile = given;
    for (Proposal proposal : proposals) {
      profile = profile.with(proposal.key(), proposal.value());
    }
    return profile;
  }
}
