package io.faintline.tracker.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A rectangle of a frame's cells, as recorded; its first and last rows and columns belong to it.
 */
public record Region(int firstRow, int lastRow, int firstCol, int lastCol) {
  private static final String SPAN = "s? +(\\d{1,8})(?: *- *(\\d{1,8}))?";
  private static final Pattern FORM = Pattern.compile("(?:row" + SPAN + ")? *(?:col" + SPAN + ")?");

  /** Reads regions such as {@code rows 0-3; col 8; rows 10-20 cols 5-9}. */
  static List<Region> parseAll(String text) {
    String bare = text.replaceAll("^\\[|]$", "").strip().toLowerCase(Locale.ROOT);
    return bare.isEmpty() || bare.equals("none")
        ? List.of()
        : Arrays.stream(bare.split("[;,]")).map(Region::parse).toList();
  }

  private static Region parse(String text) {
    Matcher match = FORM.matcher(text.strip());
    if (text.isBlank() || !match.matches()) {
      throw new IllegalArgumentException("not a region");
    }
    int firstRow = number(match, 1, 0);
    int lastRow = number(match, 2, number(match, 1, Integer.MAX_VALUE));
    int firstCol = number(match, 3, 0);
    int lastCol = number(match, 4, number(match, 3, Integer.MAX_VALUE));
    if (lastRow < firstRow || lastCol < firstCol) {
      throw new IllegalArgumentException("an empty region");
    }
    return new Region(firstRow, lastRow, firstCol, lastCol);
  }

  private static int number(Matcher match, int group, int fallback) {
    String digits = match.group(group);
    return digits == null ? fallback : Integer.parseInt(digits);
  }
}
