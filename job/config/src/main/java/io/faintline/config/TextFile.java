package io.faintline.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.faintline.tracker.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Decodes text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark.
 *
 * <p>A legacy code page cannot be told from another. Its letters do no harm in a comment or a
 * title, so they are read as U+FFFD, and {@link #requireDecoded} refuses them where they matter.
 */
public final class TextFile {
  /** The most that {@link #read} holds in memory. */
  static final int MAX_CHARACTERS = 4 << 20;

  private static final int SNIFFED_BYTES = 512;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char UNDECODED = 0xFFFD;

  private TextFile() {}

  /** Opens a file of any length, or a pipe, past its byte-order mark. */
  public static BufferedReader open(Path file) {
    try {
      PushbackInputStream bytes =
          new PushbackInputStream(Files.newInputStream(file), SNIFFED_BYTES);
      try {
        byte[] start = bytes.readNBytes(SNIFFED_BYTES);
        bytes.unread(start);
        BufferedReader text =
            new BufferedReader(new InputStreamReader(bytes, charset(file, start)));
        do {
          text.mark(1);
        } while (text.read() == BYTE_ORDER_MARK);
        text.reset();
        return text;
      } catch (IOException | InvalidInputException e) {
        bytes.close();
        throw e;
      }
    } catch (IOException e) {
      throw Messages.unreadable(file, e);
    }
  }

  /** Returns the whole of a short file. */
  public static String read(Path file) {
    try (BufferedReader reader = open(file)) {
      StringBuilder text = new StringBuilder();
      char[] block = new char[8192];
      for (int count = reader.read(block); count >= 0; count = reader.read(block)) {
        if (text.append(block, 0, count).length() > MAX_CHARACTERS) {
          throw new InvalidInputException(
              "%s is past the limit of %d characters; check that it is the right file."
                  .formatted(file, MAX_CHARACTERS));
        }
      }
      return text.toString();
    } catch (IOException e) {
      throw Messages.unreadable(file, e);
    }
  }

  /** Refuses a name or value in which some bytes were not Unicode. */
  public static void requireDecoded(String text, Path file, long line) {
    if (text.indexOf(UNDECODED) >= 0) {
      throw new InvalidInputException(
          "%s, line %d, has letters in an unknown encoding; save the file as UTF-8."
              .formatted(file, line));
    }
  }

  private static Charset charset(Path file, byte[] start) {
    String bytes = new String(start, ISO_8859_1);
    if (bytes.startsWith("\377\376\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes.startsWith("\377\376") || (mostlyZero(start, 1) && !mostlyZero(start, 0))) {
      return UTF_16LE;
    }
    if (bytes.startsWith("\376\377") || (mostlyZero(start, 0) && !mostlyZero(start, 1))) {
      return UTF_16BE;
    }
    if (bytes.startsWith("PK\3\4") || bytes.startsWith("\320\317\21\340")) {
      throw new InvalidInputException(
          file + " is a workbook or a zip archive, not text; export it as CSV or plain text.");
    }
    if (bytes.startsWith("\37\213")) {
      throw new InvalidInputException(file + " is compressed with gzip; unpack it first.");
    }
    if (bytes.indexOf(0) >= 0) {
      throw new InvalidInputException(
          file + " is not a text file; check that it is the right one.");
    }
    return UTF_8;
  }

  /** In UTF-16, every other byte of Latin letters, digits and punctuation is zero. */
  private static boolean mostlyZero(byte[] bytes, int parity) {
    int zeros = 0;
    for (int i = parity; i < bytes.length; i += 2) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    return zeros > bytes.length / 4;
  }
}
