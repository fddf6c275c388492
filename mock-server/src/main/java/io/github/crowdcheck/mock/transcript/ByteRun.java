package io.github.crowdcheck.mock.transcript;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable run of bytes. */
public final class ByteRun {
  private final byte[] bytes;

  private ByteRun(byte[] bytes) {
    this.bytes = bytes;
  }

  public static ByteRun of(byte[] bytes) {
    return new ByteRun(bytes.clone());
  }

  public static ByteRun of(byte[] bytes, int from, int to) {
    return new ByteRun(Arrays.copyOfRange(bytes, from, to));
  }

  public static ByteRun of(String text, Charset charset) {
    return new ByteRun(text.getBytes(charset));
  }

  public int length() {
    return bytes.length;
  }

  public byte[] toArray() {
    return bytes.clone();
  }

  /** Decodes the bytes, putting U+FFFD in place of those the charset cannot read. */
  public String text(Charset charset) {
    return new String(bytes, charset);
  }

  /** Decodes the bytes, or returns nothing if any of them is invalid in the charset. */
  public Optional<String> exactText(Charset charset) {
    String quick = text(charset);
    if (quick.indexOf('\uFFFD') < 0) {
      return Optional.of(quick);
    }
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ByteRun run && Arrays.equals(bytes, run.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return text(UTF_8);
  }
}
