package io.faintline.tracker.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.faintline.tracker.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GospaTest {

  @Test
  void splitsTheErrorIntoItsThreeParts() {
    Score score =
        Gospa.PAPER.score(List.of(at(0, 0), at(50, 0), at(90, 0)), List.of(at(70, 0), at(3, 4)));

    assertThat(score.localisation()).isEqualTo(5);
    assertThat(score.missed()).isEqualTo(10);
    assertThat(score.falseTracks()).isEqualTo(5);
    assertThat(score.gospa()).isEqualTo(20);
    assertThat(score.trackOf()).containsExactly(1, Score.UNPAIRED, Score.UNPAIRED);
  }

  @Test
  void takesAPairAtTheCutoffAsOneMissedAndOneFalse() {
    Score score = Gospa.PAPER.score(List.of(at(0, 0)), List.of(at(6, 8)));

    assertThat(score.pairs()).isZero();
    assertThat(score.missed()).isEqualTo(5);
    assertThat(score.falseTracks()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"10, 1", "3, 1", "3, 2", "1.5, 2.5", "5, 7", "1e9, 2"})
  void equalsTheMinimumOverEveryPairing(double cutoff, double order) {
    Random random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      // Whole coordinates give ties, coincident points and pairs exactly at the cutoff.
      boolean whole = trial % 2 == 0;
      List<Point> truth = scatter(random, random.nextInt(7), 8, whole);
      List<Point> tracks = scatter(random, random.nextInt(7), 8, whole);
      double expected = Math.pow(bruteForce(truth, tracks, 0, 0, cutoff, order), 1 / order);

      assertThat(new Gospa(cutoff, order).score(truth, tracks).gospa())
          .isCloseTo(expected, within(1e-9 * (1 + expected)));
    }
  }

  @Test
  void findsTheNearestPairUnderAHugeCutoff() {
    Score score = new Gospa(1e12, 2).score(List.of(at(0, 0), at(5, 0)), List.of(at(4, 0)));

    assertThat(score.localisation()).isEqualTo(1);
  }

  /** On a line, with a convex cost and no cutoff, pairing in sorted order is optimal. */
  @Test
  void pairsAThousandObjectsThatAreAllWithinTheCutoff() {
    Random random = new Random(2);
    double[] left = random.doubles(1000, 0, 9).sorted().toArray();
    double[] right = random.doubles(1000, 0, 9).sorted().toArray();
    double expected =
        IntStream.range(0, 1000).mapToDouble(i -> Math.pow(left[i] - right[i], 2)).sum();

    Score score = new Gospa(10, 2).score(shuffled(left, random), shuffled(right, random));

    assertThat(score.localisation()).isCloseTo(expected, within(1e-8));
  }

  @Test
  void pairsMorePointsThanItKeepsCostsFor() {
    List<Point> truth = Collections.nCopies(2500, at(1, 1));
    List<Point> tracks = Collections.nCopies(2501, at(1, 3));

    assertThat(Gospa.PAPER.score(truth, tracks).gospa()).isEqualTo(2500 * 2 + 5);
  }

  @Test
  void pairsNothingWithAPointThatIsNotFinite() {
    List<Point> odd = List.of(at(Double.NaN, 0), at(1, 0), at(Double.POSITIVE_INFINITY, 0));

    assertThat(Gospa.PAPER.score(odd, odd).gospa()).isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, cutoff", "NaN, 1, cutoff", "10, 0.5, order", "10, 400, lower order"})
  void refusesParametersForWhichItIsUndefined(double cutoff, double order, String named) {
    assertThatThrownBy(() -> new Gospa(cutoff, order))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(named);
  }

  private static double bruteForce(
      List<Point> truth, List<Point> tracks, int next, int taken, double c, double p) {
    double half = Math.pow(c, p) / 2;
    if (next == truth.size()) {
      return half * (tracks.size() - Integer.bitCount(taken));
    }
    double best = half + bruteForce(truth, tracks, next + 1, taken, c, p);
    for (int j = 0; j < tracks.size(); j++) {
      if ((taken & 1 << j) == 0) {
        Point a = truth.get(next);
        Point b = tracks.get(j);
        double pair = Math.pow(Math.hypot(a.x() - b.x(), a.y() - b.y()), p);
        best = Math.min(best, pair + bruteForce(truth, tracks, next + 1, taken | 1 << j, c, p));
      }
    }
    return best;
  }

  private static List<Point> scatter(Random random, int count, int side, boolean whole) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double x = side * random.nextDouble();
      double y = side * random.nextDouble();
      points.add(whole ? at(Math.floor(x), Math.floor(y)) : at(x, y));
    }
    return points;
  }

  private static List<Point> shuffled(double[] xs, Random random) {
    List<Point> points = new ArrayList<>();
    for (double x : xs) {
      points.add(at(x, 0));
    }
    Collections.shuffle(points, random);
    return points;
  }

  private static Point at(double x, double y) {
    return new Point("", x, y);
  }
}
