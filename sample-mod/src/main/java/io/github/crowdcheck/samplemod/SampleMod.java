package io.github.crowdcheck.samplemod;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;

/**
 * Runs the toy game and its mod. It sells {@code heal} (instant) and {@code slow} (timed), and the
 * lines {@code pause} and {@code resume} on standard input stand in for the pause key.
 */
public final class SampleMod {
  private SampleMod() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Config config = Config.fromEnvironment();
    Mod mod = new Mod(config.password());
    mod.start(Connector.open(config));
    BufferedReader keys = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = keys.readLine(); line != null; line = keys.readLine()) {
      mod.press(line.strip());
    }
  }
}
