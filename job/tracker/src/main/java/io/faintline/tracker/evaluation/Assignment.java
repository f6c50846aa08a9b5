package io.faintline.tracker.evaluation;

import static io.faintline.tracker.evaluation.Score.UNPAIRED;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cheapest pairing of two point sets, by shortest augmenting paths with dual prices, as in
 * Jonker and Volgenant (1987). A row may stay unpaired at the price c^p.
 *
 * <p>Columns are sorted by x, and a row looks only at those within the cutoff in x, so the work
 * follows the number of near pairs and not the product of the sizes.
 */
final class Assignment {

  /** Past this many costs (32 MB) they are computed anew each time. */
  private static final int MAX_KEPT_COSTS = 1 << 22;

  private final Gospa metric;
  private final List<Point> rows;
  private final int[] original;
  private final double[] columnX;
  private final double[] columnY;

  private final int[] firstColumn;
  private final double[][] keptCosts;
  private long costsComputed;

  private final double[] rowPrice;
  private final double[] columnPrice;
  private final int[] columnOf;
  private final int[] rowOf;

  // One search: reached[0, settled) have their final distance, reached[settled, count) do not.
  private final double[] distance;
  private final int[] via;
  private final boolean[] isSettled;
  private final int[] reached;
  private int settled;
  private int count;

  Assignment(Gospa metric, List<Point> rows, List<Point> columns) {
    this.metric = metric;
    this.rows = rows;
    int size = columns.size();
    original =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> columns.get(j).x()))
            .mapToInt(Integer::intValue)
            .toArray();
    columnX = new double[size];
    columnY = new double[size];
    for (int j = 0; j < size; j++) {
      columnX[j] = columns.get(original[j]).x();
      columnY[j] = columns.get(original[j]).y();
    }
    firstColumn = new int[rows.size()];
    keptCosts = new double[rows.size()][];
    rowPrice = new double[rows.size()];
    columnOf = new int[rows.size()];
    columnPrice = new double[size];
    rowOf = new int[size];
    distance = new double[size];
    via = new int[size];
    isSettled = new boolean[size];
    reached = new int[size];
    Arrays.fill(columnOf, UNPAIRED);
    Arrays.fill(rowOf, UNPAIRED);
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
  }

  /** Returns each row's column, or {@link Score#UNPAIRED}. */
  int[] solve() {
    double price = metric.price();
    for (int row = 0; row < columnOf.length; row++) {
      add(row, price);
    }
    return Arrays.stream(columnOf).map(j -> j == UNPAIRED ? UNPAIRED : original[j]).toArray();
  }

  /** Dijkstra from a new row, until a free column, or a row whose giving up is cheaper. */
  private void add(int start, double price) {
    double length = 0;
    double givingUp = Double.POSITIVE_INFINITY;
    int quitter = start;
    int row = start;
    while (true) {
      double offset = length - rowPrice[row];
      if (offset + price < givingUp) {
        givingUp = offset + price;
        quitter = row;
      }
      relax(row, offset);
      int column = settleNearest(givingUp);
      if (column == UNPAIRED) {
        int freed = columnOf[quitter];
        reprice(start, givingUp);
        columnOf[quitter] = UNPAIRED;
        shift(freed);
        return;
      }
      length = distance[column];
      row = rowOf[column];
      if (row == UNPAIRED) {
        reprice(start, length);
        shift(column);
        return;
      }
    }
  }

  private void relax(int row, double offset) {
    double[] costs = costs(row);
    int column = firstColumn[row];
    for (double cost : costs) {
      double candidate = offset + cost - columnPrice[column];
      if (candidate < distance[column] && !isSettled[column]) {
        if (distance[column] == Double.POSITIVE_INFINITY) {
          reached[count++] = column;
        }
        distance[column] = candidate;
        via[column] = row;
      }
      column++;
    }
  }

  /** Among equals a free column wins, which keeps coincident points from costing cubic time. */
  private int settleNearest(double bound) {
    int best = -1;
    double least = bound;
    for (int k = settled; k < count; k++) {
      double candidate = distance[reached[k]];
      if (candidate < least || (candidate == least && rowOf[reached[k]] == UNPAIRED)) {
        least = candidate;
        best = k;
      }
    }
    if (best < 0) {
      return UNPAIRED;
    }
    int column = reached[best];
    reached[best] = reached[settled];
    reached[settled++] = column;
    isSettled[column] = true;
    return column;
  }

  /** Keeps every reduced cost at or above zero, and clears the search. */
  private void reprice(int start, double length) {
    rowPrice[start] += length;
    for (int k = 0; k < count; k++) {
      int column = reached[k];
      if (k < settled && rowOf[column] != UNPAIRED) {
        rowPrice[rowOf[column]] += length - distance[column];
        columnPrice[column] -= length - distance[column];
      }
      distance[column] = Double.POSITIVE_INFINITY;
      isSettled[column] = false;
    }
    settled = 0;
    count = 0;
  }

  /** Hands each column on the path to the row that reached it; the new row has none to free. */
  private void shift(int last) {
    int column = last;
    while (column != UNPAIRED) {
      int row = via[column];
      int freed = columnOf[row];
      columnOf[row] = column;
      rowOf[column] = row;
      column = freed;
    }
  }

  private double[] costs(int row) {
    if (keptCosts[row] != null) {
      return keptCosts[row];
    }
    Point point = rows.get(row);
    int first = columnsBelow(Math.nextDown(point.x() - metric.cutoff()));
    int end = columnsBelow(Math.nextUp(point.x() + metric.cutoff()));
    double[] costs = new double[Math.max(0, end - first)];
    for (int k = 0; k < costs.length; k++) {
      costs[k] = metric.cost(point.x() - columnX[first + k], point.y() - columnY[first + k]);
    }
    firstColumn[row] = first;
    costsComputed += costs.length;
    if (costsComputed <= MAX_KEPT_COSTS) {
      keptCosts[row] = costs;
    }
    return costs;
  }

  private int columnsBelow(double x) {
    int low = 0;
    int high = columnX.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (columnX[middle] < x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
