package io.github.crowdcheck.suite.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.crowdcheck.mock.cloud.message.Body;
import io.github.crowdcheck.suite.settings.EarlierCause;
import java.util.Locale;
import java.util.Optional;

/**
 * What became of a cause since the last run.
 *
 * @param note why it was not checked, a doubt about its fix, or an empty string
 * @param earlier the cause as the last run had it, unless it is new
 */
public record CauseChange(
    Kind kind, String id, String title, String note, Optional<EarlierCause> earlier) {
  /** The lists under "changes" in summary.json. */
  public enum Kind {
    FIXED("Fixed"),
    UNCHANGED("Still there"),
    UNCHECKED("Not checked"),
    NEW("New");

    private final String words;

    Kind(String words) {
      this.words = words;
    }

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static CauseChange of(Kind kind, EarlierCause cause, String note) {
    return new CauseChange(kind, cause.id(), cause.title(), note, Optional.of(cause));
  }

  public static CauseChange ofNew(Cause cause) {
    return new CauseChange(Kind.NEW, cause.id(), cause.title(), "", Optional.empty());
  }

  public String line() {
    return kind.words + ": " + title + (note.isEmpty() ? "" : ". " + note);
  }

  public ObjectNode toJson() {
    return earlier
        .map(EarlierCause::toJson)
        .orElseGet(Body::object)
        .put("id", id)
        .put("title", title)
        .put("note", note);
  }
}
