package io.faintline.config;

import io.faintline.tracker.InvalidInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.Collectors;

/** The wording that error messages about files share. */
public final class Messages {
  private static final int QUOTED_CHARACTERS = 80;
  private static final int LISTED_ITEMS = 12;

  private Messages() {}

  /** Returns a user's text in quotes, short and on one line. */
  public static String quote(String text) {
    String start =
        text.length() <= QUOTED_CHARACTERS ? text : text.substring(0, QUOTED_CHARACTERS) + "...";
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }

  /** Returns the first few items between commas, and how many more there are. */
  public static String list(Collection<String> items) {
    String first = items.stream().limit(LISTED_ITEMS).collect(Collectors.joining(", "));
    int more = items.size() - LISTED_ITEMS;
    return more > 0 ? first + " and " + more + " more" : first;
  }

  /** Returns the refusal of a file that the system would not read. */
  public static InvalidInputException unreadable(Path file, IOException cause) {
    return new InvalidInputException("Cannot read " + file + ": " + reason(cause) + ".", cause);
  }

  /** Returns the refusal of a place that the system would not write to. */
  public static InvalidInputException unwritable(Path file, IOException cause) {
    return new InvalidInputException(
        "Cannot write to " + file + ": " + reason(cause) + "; choose another place.", cause);
  }

  /** Returns why an operation on a file failed, as a clause. */
  public static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (cause instanceof FileAlreadyExistsException || cause instanceof NotDirectoryException) {
      return "a file is in the way of the folder";
    }
    String text = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return text == null || text.isBlank()
        ? cause.getClass().getSimpleName()
        : Character.toLowerCase(text.charAt(0)) + text.substring(1);
  }
}
