package io.github.crowdcheck.mock.simpletcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** How the password is hashed for a SendKey login. The names are the vendor's. */
public enum Digest {
  /** Plain text. */
  NONE(""),
  MD2("MD2"),
  MD5("MD5"),
  SHA_1("SHA-1"),
  SHA_224("SHA-224"),
  SHA_256("SHA-256"),
  SHA_384("SHA-384"),
  SHA_512("SHA-512"),
  SHA_512_224("SHA-512/224"),
  SHA_512_256("SHA-512/256"),
  SHA3_224("SHA3-224"),
  SHA3_256("SHA3-256"),
  SHA3_384("SHA3-384"),
  SHA3_512("SHA3-512");

  private final String algorithm;

  Digest(String algorithm) {
    this.algorithm = algorithm;
  }

  /** Returns what the app sends for the password: full-length, lower-case hexadecimal. */
  public String of(String password) {
    if (this == NONE) {
      return password;
    }
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance(algorithm).digest(password.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java has no " + algorithm + " digest", e);
    }
  }
}
