package io.github.crowdcheck.mock.simpletcp.message;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names that a response's {@code messageID} may have. */
final class StandardErrors {
  private static final Set<String> NAMES =
      Pattern.compile("\\s+")
          .splitAsStream(
              """
              Unknown ExceptionThrown BadRequest EffectUnknown UnknownEffect EffectDisabled
              AlreadyFailed CannotParseNumber UnknownSelection ConnectorError ConnectorReadFailure
              ConnectorWriteFailure ConnectorNotConnected ConnectorNotSupported NoResponse
              SettingsError RetryMaxTime RetryMaxAttempts CooldownPerEffect CooldownGlobal
              BadGameState GameObjectNotFound PlayerNotFound CharacterNotFound EnemyNotFound
              ObjectNotFound PrerequisiteNotFound ObjectStateError AlreadyInState AlreadyAcquired
              AlreadyFinished NoEmptyContainers PartyFull InvalidArea InvalidTarget NoValidTargets
              SpawnNotAllowedHere RangeError AlreadyMinimum AlreadyMaximum NoSession SessionEnding
              EffectNotImplemented PackResourceMissing EmulatorNotSupported EmulatorInvalidSetting
              ConflictingEffectRunning UnqueueablePending
              """
                  .toLowerCase(Locale.ROOT))
          .collect(Collectors.toUnmodifiableSet());

  private StandardErrors() {}

  static boolean isDefined(String name) {
    return NAMES.contains(name.toLowerCase(Locale.ROOT));
  }
}
