package io.github.crowdcheck.cli;

/**
 * The jar's entry point. It is compiled for Java 8, so that an old Java gets a message and not the
 * exit code 1, which would accuse the mod.
 */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    try {
      Class.forName("io.github.crowdcheck.cli.CrowdCheck")
          .getMethod("main", String[].class)
          .invoke(null, (Object) args);
    } catch (UnsupportedClassVersionError e) {
      System.err.println(
          "CrowdCheck needs Java 17 or later, and this is Java "
              + System.getProperty("java.version")
              + ". Install a newer one, or point JAVA_HOME at it.");
      System.exit(3);
    }
  }
}
