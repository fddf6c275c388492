package io.github.crowdcheck.suite.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Bad usage, configuration or file. The message is complete and meant for the user. */
public final class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(message);
  }

  public UsageException(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * Describes a failed file operation, such as {@code "read crowdcheck.yaml"}, without class names.
   */
  public static UsageException cannot(String action, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "access is denied";
    } else if (cause instanceof FileAlreadyExistsException exists) {
      reason = exists.getFile() + " is a file, not a folder";
    } else {
      reason = String.valueOf(cause.getMessage());
    }
    return new UsageException("Cannot " + action + ": " + reason, cause);
  }
}
