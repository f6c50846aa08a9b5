package io.faintline.cli.study;

import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.settings.BaselineKeys;
import io.faintline.tracker.settings.FilterKeys;
import io.faintline.tracker.settings.FilterKeys.FilterKind;
import io.faintline.tracker.settings.Setting;
import java.util.Map;

/**
 * One row of the study.
 *
 * @param filter which filter
 * @param lag 0 to score its live tracks, or the lag of the smoothed ones
 */
record Contender(FilterKind filter, int lag) {

  /** Returns the paper's model, with the SNR that the paper tells its baselines too. */
  SensorProfile profile(double snrDb, Map<String, String> changes) {
    return SensorProfile.preset("paper")
        .with(BaselineKeys.SNR.key(), Double.toString(snrDb))
        .with(changes)
        .with(FilterKeys.FILTER.key(), Setting.spelling(filter))
        .with(FilterKeys.LAG.key(), Integer.toString(lag));
  }

  String label() {
    String name = filter == FilterKind.THRESHOLD ? "Threshold" : filter.name().replace('_', '-');
    return lag == 0 ? name : name + ", lag " + lag;
  }
}
