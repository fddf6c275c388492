package io.github.crowdcheck.suite.report;

import io.github.crowdcheck.mock.transcript.TranscriptWriter;
import io.github.crowdcheck.suite.result.CauseChange;
import io.github.crowdcheck.suite.result.RunResult;
import io.github.crowdcheck.suite.settings.EarlierCause;
import io.github.crowdcheck.suite.text.Folders;
import io.github.crowdcheck.suite.text.RunOutput;
import io.github.crowdcheck.suite.text.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * The {@code --out} folder. A run replaces only what earlier runs wrote there, and only once it has
 * a result, so a mistyped option never costs the last report.
 */
public final class OutputFolder implements AutoCloseable {
  private static final String RESULTS = "allure-results";

  /** Writes a file. */
  @FunctionalInterface
  private interface Writing {
    void to(Path file) throws IOException;
  }

  private final Path folder;
  private final boolean withPage;
  private final ReproducerFolder reproducers;
  private final List<String> notices = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private boolean keepTranscript;
  private CompletableFuture<?> warmUp = CompletableFuture.completedFuture(0);

  public OutputFolder(Path folder) {
    this(folder, true);
  }

  /**
   * Names the folder.
   *
   * @param withPage whether to generate Allure's page, which takes seconds
   */
  public OutputFolder(Path folder, boolean withPage) {
    this.folder = folder;
    this.withPage = withPage;
    reproducers = new ReproducerFolder(folder);
  }

  /** Opens the transcript under a temporary name, which {@link #publish} makes final. */
  public TranscriptWriter newTranscript(Map<String, String> about) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      return new TranscriptWriter(draft(RunOutput.TRANSCRIPT), about, false);
    } catch (IOException e) {
      throw UsageException.cannot("write to the folder " + folder, e);
    }
  }

  /** Closes the transcript. If that fails, {@link #publish} says so, after the verdict. */
  public void finishTranscript(Closeable transcript) {
    try {
      transcript.close();
    } catch (IOException e) {
      postpone(UsageException.cannot("write the transcript in " + folder, e));
      discard(RunOutput.TRANSCRIPT);
    }
  }

  /** Keeps a failure to write until {@link #publish}, so that the verdict is shown first. */
  public void postpone(UsageException failure) {
    failures.add(String.valueOf(failure.getMessage()));
  }

  /** Gets the report generator ready in the background, which saves a second or two at the end. */
  public void warmUp() {
    if (withPage) {
      warmUp = CompletableFuture.runAsync(AllurePage::warmUp);
    }
  }

  /** Keeps the folder's transcript as it is, if it is the file that is being read. */
  public void keepIfTranscript(Path input) throws IOException {
    for (Path own :
        List.of(
            folder.resolve(RunOutput.TRANSCRIPT.usualName()), RunOutput.TRANSCRIPT.in(folder))) {
      keepTranscript |= Files.exists(input) && Files.exists(own) && Files.isSameFile(input, own);
    }
  }

  /** Keeps the file as it is, even if it is a reproducer that an earlier run wrote here. */
  public void keepFeature(Path file) {
    reproducers.keep(file);
  }

  /** Returns the result with a file name for each reproducer. {@link #publish} writes the files. */
  public RunResult withReproducerFiles(RunResult run) {
    Stream<String> unchecked =
        run.changes().stream()
            .filter(change -> change.kind() == CauseChange.Kind.UNCHECKED)
            .flatMap(change -> change.earlier().stream())
            .map(EarlierCause::reproducer);
    Stream.concat(
            unchecked, run.causes().stream().flatMap(cause -> cause.reproducerFile().stream()))
        .forEach(stillNeeded -> keepFeature(folder.resolve(stillNeeded)));
    return run.with(run.causes().stream().map(reproducers::plan).toList(), run.changes());
  }

  public Path page() {
    return RunOutput.PAGE.in(folder);
  }

  /** Returns a notice for each output that got another name, to keep a file of the user's. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  /**
   * Writes all outputs. Those that a CI server reads are written first.
   *
   * @throws UsageException naming each that could not be written, once the others have been
   */
  public void publish(Summary summary) {
    // Two runs that share the folder take turns, so their files are never mixed.
    synchronized (OutputFolder.class) {
      try (FileChannel turn =
              FileChannel.open(lockFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
          FileLock unused = turn.lock()) {
        write(summary);
      } catch (IOException e) {
        postpone(UsageException.cannot("write the reports in " + folder, e));
      }
    }
    if (!failures.isEmpty()) {
      throw new UsageException(String.join("\n", failures) + "\nThe verdict above still holds.");
    }
  }

  /** Each user has one lock file. It is outside the folder, which holds only outputs. */
  private static Path lockFile() {
    return Path.of(
        System.getProperty("java.io.tmpdir"),
        "crowdcheck-reports-"
            + Integer.toHexString(System.getProperty("user.name").hashCode())
            + ".lock");
  }

  private void write(Summary summary) {
    if (!keepTranscript) {
      replace(RunOutput.TRANSCRIPT, alreadyWritten -> {});
    }
    attempt(folder.resolve(ReproducerFolder.NAME), unused -> reproducers.write());
    replace(RunOutput.SUMMARY, file -> SummaryJson.write(summary.run, file));
    replace(RunOutput.JUNIT, file -> JunitXml.write(summary, file));
    try {
      Path fresh = Files.createTempDirectory("crowdcheck-results-");
      try {
        AllureResults.write(summary, fresh);
        attempt(folder.resolve(RESULTS), results -> AllureFolder.update(results, fresh));
        replace(
            RunOutput.PAGE,
            file -> {
              if (withPage) {
                AllurePage.write(summary, fresh, file);
              }
            });
      } finally {
        Folders.discard(fresh);
      }
    } catch (IOException e) {
      postpone(
          UsageException.cannot(
              "write the report's parts in " + System.getProperty("java.io.tmpdir"), e));
      replace(RunOutput.PAGE, none -> {});
    }
    String stepSummary = System.getenv().getOrDefault("GITHUB_STEP_SUMMARY", "");
    if (!stepSummary.isBlank()) {
      attempt(Path.of(stepSummary), file -> StepSummary.append(summary, file));
    }
  }

  /** Puts the output in place in one step. The last run's file goes even if that fails. */
  private void replace(RunOutput output, Writing writing) {
    Path file = output.in(folder);
    List<Path> stale = new ArrayList<>(output.earlier(folder));
    attempt(
        file,
        target -> {
          writing.to(draft(output));
          if (Files.exists(draft(output))) {
            Files.move(draft(output), target, StandardCopyOption.ATOMIC_MOVE);
            stale.remove(target);
            if (!target.endsWith(output.usualName())) {
              notices.add(
                  folder.resolve(output.usualName())
                      + " was not written by CrowdCheck, so it was kept. This run wrote "
                      + target
                      + ".");
            }
          }
        });
    discard(output);
    for (Path earlier : stale) {
      if (!earlier.toFile().delete()) {
        failures.add(
            earlier
                + " is from an earlier run. Close the program that has it open, and run again.");
      }
    }
  }

  private void attempt(Path file, Writing writing) {
    try {
      writing.to(file);
    } catch (IOException e) {
      postpone(UsageException.cannot("write " + file, e));
    } catch (UsageException e) {
      postpone(e);
    }
  }

  private Path draft(RunOutput output) {
    return folder.resolve(output.usualName() + "." + ProcessHandle.current().pid() + ".part");
  }

  private void discard(RunOutput output) {
    draft(output).toFile().delete();
  }

  @Override
  public void close() {
    warmUp.handle((done, error) -> 0).join(); // It has temporary files to remove.
    discard(RunOutput.TRANSCRIPT);
  }
}
