package io.github.crowdcheck.suite.settings;

import io.github.crowdcheck.mock.simpletcp.Digest;
import io.github.crowdcheck.mock.simpletcp.Quirk;
import io.github.crowdcheck.mock.simpletcp.message.MessageFormat;
import io.github.crowdcheck.mock.simpletcp.message.RequestShape;
import io.github.crowdcheck.mock.simpletcp.message.RequestShape.QuantityFormat;
import io.github.crowdcheck.mock.simpletcp.message.RequestType;
import io.github.crowdcheck.suite.text.UsageException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.text.CaseUtils;

/**
 * The settings that only the SimpleTCP connectors have. A pack file can give each of them.
 *
 * @param messageFormat empty unless the user or the pack gave one
 * @param sentTypes the request types, other than effects, that the real app sends to this pack
 */
public record AppOptions(
    Digest digest,
    Charset encoding,
    Optional<MessageFormat> messageFormat,
    RequestShape shape,
    List<RequestType> sentTypes,
    Optional<Duration> statePolls,
    List<Quirk> quirks) {
  enum Encoding {
    ASCII("Ascii", StandardCharsets.US_ASCII),
    LATIN1("Latin1", StandardCharsets.ISO_8859_1),
    UTF8("UTF8", StandardCharsets.UTF_8);

    private final String vendorName;
    private final Charset charset;

    Encoding(String vendorName, Charset charset) {
      this.vendorName = vendorName;
      this.charset = charset;
    }

    String vendorName() {
      return vendorName;
    }
  }

  static AppOptions of(OptionValues values) {
    List<RequestType> allowed = values.list(Option.ALLOWED_REQUEST_TYPES, RequestType.class);
    Optional<MessageFormat> format = values.find(Option.MESSAGE_FORMAT, MessageFormat.class);
    Optional<Duration> polls = values.find(Option.STATE_POLL_INTERVAL, Duration.class);
    return new AppOptions(
        values.get(Option.PASSWORD_DIGEST, Digest.class),
        values.get(Option.ENCODING, Encoding.class).charset,
        format,
        new RequestShape(
            format.orElse(MessageFormat.CROWD_CONTROL),
            values.get(Option.QUANTITY_FORMAT, QuantityFormat.class),
            allowed.isEmpty() ? Set.of(RequestType.values()) : Set.copyOf(allowed),
            values.list(Option.ALLOWED_FIELDS, String.class),
            values.list(Option.OMITTED_FIELDS, String.class)),
        Stream.concat(
                values.list(Option.SENT_REQUEST_TYPES, RequestType.class).stream(),
                polls.map(any -> RequestType.GAME_UPDATE).stream())
            .distinct()
            .toList(),
        polls,
        values.list(Option.QUIRKS, Quirk.class));
  }

  static String vendorName(QuantityFormat format) {
    return CaseUtils.toCamelCase(format.name(), true, '_');
  }

  static void requireStart(OptionValue value, List<RequestType> allowed) {
    if (!allowed.contains(RequestType.START)) {
      throw new UsageException(value.origin() + ": without Start, no effect can be bought.");
    }
  }
}
