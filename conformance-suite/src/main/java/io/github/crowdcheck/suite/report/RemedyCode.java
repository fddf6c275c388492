package io.github.crowdcheck.suite.report;

import io.github.crowdcheck.suite.result.Cause;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.rules.Remedy;
import io.github.crowdcheck.suite.settings.Connector;
import io.github.crowdcheck.suite.text.TextFiles;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The code of each {@link Remedy} in one language. It is cut from an example client, which the
 * tests run, between the comments {@code begin NAME} and {@code end NAME}.
 */
public enum RemedyCode {
  CSHARP("C#", "examples/csharp/CrowdControlClient.cs"),
  LUA("Lua", "examples/lua/crowdcontrol.lua");

  private final String label;
  private final String file;

  RemedyCode(String label, String file) {
    this.label = label;
    this.file = file;
  }

  /** Returns the remedy for a cause, if it has one that fits the run's connector. */
  static Optional<Remedy> remedy(RunResult run, Cause cause) {
    Set<Remedy> fitting =
        run.connector().equals(Connector.TCP_SERVER.vendorName())
            ? EnumSet.allOf(Remedy.class)
            : run.connector().equals(Connector.TCP_CLIENT.vendorName())
                ? EnumSet.range(Remedy.READING, Remedy.SENDING)
                : run.connector().startsWith("SimpleWebsocket")
                    ? EnumSet.range(Remedy.PARSING, Remedy.TIMERS)
                    : Set.of();
    return cause.remedy().filter(fitting::contains);
  }

  public String label() {
    return label;
  }

  public String file() {
    return file;
  }

  public String of(Remedy remedy) {
    String name = remedy.name().toLowerCase(Locale.ROOT);
    Matcher part =
        Pattern.compile("(?s)(?://|--) begin " + name + "\\R(.*?)\\s*(?://|--) end " + name + "\\R")
            .matcher(TextFiles.bundled(file));
    if (!part.find()) {
      throw new IllegalStateException(file + " has no part called " + name);
    }
    return part.group(1).stripIndent();
  }
}
