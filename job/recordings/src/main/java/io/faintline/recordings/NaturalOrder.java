package io.faintline.recordings;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders names as people count: frame2 before frame10, whatever the case or the leading zeros. */
final class NaturalOrder implements Comparator<String> {
  private static final Pattern PIECE = Pattern.compile("(\\d+)|\\D");

  @Override
  public int compare(String first, String second) {
    Matcher a = PIECE.matcher(first);
    Matcher b = PIECE.matcher(second);
    while (a.find()) {
      if (!b.find()) {
        return 1;
      }
      int order =
          a.group(1) != null && b.group(1) != null
              ? new BigInteger(a.group()).compareTo(new BigInteger(b.group()))
              : a.group().compareToIgnoreCase(b.group());
      if (order != 0) {
        return order;
      }
    }
    return b.find() ? -1 : first.compareTo(second);
  }
}
