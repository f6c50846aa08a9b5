package io.faintline.tracker.frontend;

import java.util.Arrays;

/** A growing list of cells, each with a value. */
final class CellList {
  private int[] cells = new int[0];
  private float[] values = new float[0];
  private int size;

  void add(int cell, float value) {
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, 2 * size + 16);
      values = Arrays.copyOf(values, cells.length);
    }
    cells[size] = cell;
    values[size++] = value;
  }

  int size() {
    return size;
  }

  int cell(int i) {
    return cells[i];
  }

  float value(int i) {
    return values[i];
  }

  void move(int i, int cell) {
    cells[i] = cell;
  }

  void clear() {
    size = 0;
  }

  /** Returns the median of the values, of which there must be some. */
  float median() {
    float[] sorted = Arrays.copyOf(values, size);
    Arrays.sort(sorted);
    return sorted[size / 2];
  }

  int[] cells() {
    return Arrays.copyOf(cells, size);
  }

  float[] values() {
    return Arrays.copyOf(values, size);
  }
}
