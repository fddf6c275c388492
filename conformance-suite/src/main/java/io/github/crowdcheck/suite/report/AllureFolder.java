package io.github.crowdcheck.suite.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.crowdcheck.mock.cloud.message.Body;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The allure-results folder, which may also hold the user's history and other tools' results. */
final class AllureFolder {
  private static final long LARGEST = 64 << 20;

  private AllureFolder() {}

  /** Replaces the results of earlier runs with the new ones. Other files stay. */
  static void update(Path folder, Path fresh) throws IOException {
    Files.createDirectories(folder);
    for (Path file : files(folder)) {
      for (Path ours : ownFiles(file)) {
        Files.deleteIfExists(ours);
      }
    }
    for (Path file : files(fresh)) {
      Path target = folder.resolve(file.getFileName().toString());
      if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        try {
          Files.copy(file, target);
        } catch (IOException e) {
          Files.deleteIfExists(target); // A later run would not recognise half a file.
          throw e;
        }
      }
    }
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  /** Returns the file and its attachments if a run wrote it, and otherwise nothing. */
  private static List<Path> ownFiles(Path file) throws IOException {
    String name = file.getFileName().toString();
    if (!name.matches(".*-result\\.json|environment\\.xml|categories\\.json")
        || !Files.isRegularFile(file)
        || Files.size(file) > LARGEST) {
      return List.of();
    }
    String text = new String(Files.readAllBytes(file), UTF_8);
    JsonNode json = Body.orMissing(text);
    boolean ours =
        switch (name) {
          case "environment.xml" -> text.startsWith("<environment><parameter><key>verdict</key>");
          case "categories.json" ->
              json.path(json.size() - 1)
                  .equals(new ObjectMapper().valueToTree(AllureResults.BLOCKED));
          default -> json.path("descriptionHtml").asText().contains(AllureResults.SIGNATURE);
        };
    return !ours
        ? List.of()
        : Stream.concat(
                json.path("attachments")
                    .valueStream()
                    .map(attachment -> attachment.path("source").asText())
                    .filter(source -> source.matches("[\\w-]+-attachment\\.\\w+"))
                    .map(file::resolveSibling),
                Stream.of(file))
            .toList();
  }
}
