package io.faintline.cli.study;

import io.faintline.tracker.evaluation.Score;
import java.util.Locale;

/** GOSPA and what it is the sum of. */
enum Part {
  GOSPA,
  LOCALISATION,
  MISSED,
  FALSE;

  double of(Score score) {
    return switch (this) {
      case GOSPA -> score.gospa();
      case LOCALISATION -> score.localisation();
      case MISSED -> score.missed();
      case FALSE -> score.falseTracks();
    };
  }

  String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
