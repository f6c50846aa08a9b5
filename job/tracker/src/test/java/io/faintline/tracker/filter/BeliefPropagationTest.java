package io.faintline.tracker.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BeliefPropagationTest {
  @Property(tries = 200, seed = "11")
  void isExactOnAChain(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int bernoullis) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] loud = new double[bernoullis][bernoullis + 1];
    for (int j = 0; j < bernoullis; j++) {
      loud[j][j] = Math.exp(random.nextDouble(-5, 12));
      loud[j][j + 1] = Math.exp(random.nextDouble(-5, 12));
    }
    compare(loud, random, 2e-3);
  }

  @Property(tries = 200, seed = "12")
  void isNearTheTruthWhereEveryBernoulliTouchesEveryCell(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] loud = new double[3][4];
    for (double[] row : loud) {
      Arrays.setAll(row, m -> random.nextDouble(0.05, 2));
    }
    compare(loud, random, 0.05);
  }

  @Test
  void aTermThatDwarfsTheOthersDoesNotCancelThem() {
    compare(new double[][] {{1e60, 0}, {1e30, 1}}, new SplittableRandom(1), 1e-9);
    compare(new double[][] {{1e40, 1e-3}, {3e40, 0}}, new SplittableRandom(2), 1e-9);
  }

  private static void compare(double[][] loud, SplittableRandom random, double tolerance) {
    AssociationGraph graph = graph(loud, random);
    double[][] exact = new double[loud.length][graph.slots];
    double[] free = new double[graph.slots];
    double total = enumerate(loud, graph, new int[loud.length], 0, exact, free);

    BeliefPropagation marginals = new BeliefPropagation().solve(graph);

    for (int j = 0; j < loud.length; j++) {
      for (int e = graph.firstEdge[j]; e < graph.firstEdge[j + 1]; e++) {
        assertThat(graph.loud[e] * marginals.nu[e] / marginals.bernoulliTotal[j])
            .isCloseTo(exact[j][graph.slot[e]] / total, within(tolerance));
      }
    }
    for (int m = 0; m < graph.slots; m++) {
      assertThat(graph.unclaimed[m] / marginals.cellTotal[m])
          .isCloseTo(free[m] / total, within(tolerance));
    }
  }

  /** Sums the weights of all the ways to give each Bernoulli its own cell, or none (-1). */
  private static double enumerate(
      double[][] loud,
      AssociationGraph graph,
      int[] choice,
      int j,
      double[][] taken,
      double[] free) {
    if (j < choice.length) {
      double total = 0;
      for (choice[j] = -1; choice[j] < graph.slots; choice[j]++) {
        total += enumerate(loud, graph, choice, j + 1, taken, free);
      }
      return total;
    }
    int[] users = new int[graph.slots];
    double weight = 1;
    for (int k = 0; k < choice.length; k++) {
      weight *= choice[k] < 0 ? graph.silent[k] : users[choice[k]]++ > 0 ? 0 : loud[k][choice[k]];
    }
    for (int m = 0; m < graph.slots; m++) {
      weight *= users[m] == 0 ? graph.unclaimed[m] : 1;
    }
    for (int m = 0; m < graph.slots; m++) {
      free[m] += users[m] == 0 ? weight : 0;
      for (int k = 0; k < choice.length; k++) {
        taken[k][m] += choice[k] == m ? weight : 0;
      }
    }
    return weight;
  }

  private static AssociationGraph graph(double[][] loud, SplittableRandom random) {
    AssociationGraph graph = new AssociationGraph();
    graph.bernoullis = loud.length;
    graph.slots = loud[0].length;
    graph.silent = random.doubles(loud.length, 0.2, 1).toArray();
    graph.unclaimed = random.doubles(graph.slots, 1, 2).toArray();
    graph.firstEdge = new int[loud.length + 1];
    graph.slot = new int[loud.length * graph.slots];
    graph.loud = new double[graph.slot.length];
    int edge = 0;
    for (int j = 0; j < loud.length; j++) {
      for (int m = 0; m < graph.slots; m++) {
        if (loud[j][m] > 0) {
          graph.slot[edge] = m;
          graph.loud[edge++] = loud[j][m];
        }
      }
      graph.firstEdge[j + 1] = edge;
    }
    return graph;
  }
}
