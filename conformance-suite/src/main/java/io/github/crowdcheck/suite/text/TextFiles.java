package io.github.crowdcheck.suite.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the text files that users write, however their editor saved them. */
public final class TextFiles {
  private static final long MAX_BYTES = 8 << 20;

  private TextFiles() {}

  /** Returns the text with no byte-order mark and with {@code \n} line ends. */
  public static String read(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new UsageException(file + " is larger than " + (MAX_BYTES >> 20) + " MB");
      }
      String text = decode(Files.readAllBytes(file));
      return (text.startsWith("\uFEFF") ? text.substring(1) : text)
          .replace("\r\n", "\n")
          .replace('\r', '\n');
    } catch (IOException e) {
      throw UsageException.cannot("read " + file, e);
    }
  }

  /** Returns a file that is bundled in the jar, below the root package. */
  public static String bundled(String name) {
    try (InputStream in = TextFiles.class.getResourceAsStream("/io/github/crowdcheck/" + name)) {
      return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      // Without a byte-order mark, UTF-16 is recognised by the zero byte in its first character.
      if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
      if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
    }
    // Byte by byte, so that one stray byte does not garble a file that is otherwise UTF-8.
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder utf8 = UTF_8.newDecoder();
    while (utf8.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
    }
    return out.flip().toString();
  }
}
