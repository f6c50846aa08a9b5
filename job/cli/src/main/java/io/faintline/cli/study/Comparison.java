package io.faintline.cli.study;

import java.util.List;

/**
 * The results on one scenario.
 *
 * @param setup the scenario
 * @param tallies one for each contender, in their order
 */
record Comparison(Setup setup, List<Tally> tallies) {

  String title() {
    int runs = tallies.get(0).runs();
    return "%s, %s dB, %s %s"
        .formatted(setup, Math.round(setup.snrDb()), runs, runs == 1 ? "run" : "runs");
  }
}
