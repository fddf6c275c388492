package io.github.crowdcheck.cli;

import static java.util.stream.Collectors.joining;

import io.github.crowdcheck.suite.settings.Option;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in your shell.",
    footer = {
      "",
      "Examples, for your shell's profile:",
      "  source <(crowdcheck completion bash)",
      "  crowdcheck completion powershell | Out-String | Invoke-Expression"
    })
final class CompletionCommand implements Runnable {
  enum Shell {
    BASH,
    ZSH,
    POWERSHELL
  }

  @Parameters(paramLabel = "SHELL", description = "bash, zsh or powershell")
  Shell shell = Shell.BASH;

  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public void run() {
    CommandLine root = spec.root().commandLine();
    // This bypasses Screen, because Windows line ends would break the script in Git Bash.
    System.out.print(
        shell == Shell.POWERSHELL ? powerShell(root) : AutoComplete.bash("crowdcheck", root));
    System.out.flush();
  }

  private static String powerShell(CommandLine root) {
    Map<String, Collection<String>> following =
        new LinkedHashMap<>(Map.of("", root.getSubcommands().keySet()));
    root.getSubcommands()
        .forEach(
            (name, command) -> following.put(name, command.getCommandSpec().optionsMap().keySet()));
    Arrays.stream(Option.values())
        .filter(option -> !option.choices().isEmpty())
        .forEach(option -> following.put(option.flag(), option.choices()));
    return """
    Register-ArgumentCompleter -Native -CommandName crowdcheck, crowdcheck.cmd -ScriptBlock {
      param($word, $line, $cursor)
      $next = @{
    WORDS  }
      $before = @($line.CommandElements | Select-Object -Skip 1 | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
      $key = if (-not $before) { '' } elseif ($next.ContainsKey($before[-1])) { $before[-1] } else { $before[0] }
      $next[$key] | Where-Object { $_ -like "$word*" }
    }
    """
        .replace(
            "WORDS",
            following.entrySet().stream()
                .map(
                    words ->
                        "    '"
                            + words.getKey()
                            + "' = '"
                            + String.join("', '", words.getValue())
                            + "'\n")
                .collect(joining()));
  }
}
