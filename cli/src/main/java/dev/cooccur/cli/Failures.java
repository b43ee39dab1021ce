package dev.cooccur.cli;

import dev.cooccur.cli.client.ClientException;
import dev.cooccur.cli.load.LoadCommand;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Puts a failure into one line that is safe for a terminal, and chooses the exit code. */
final class Failures {
    private Failures() {}

    static int report(Throwable failure, CommandLine command, PrintWriter err) {
        print(describe(failure), err);
        // The server judges the values of options. But what it refuses of a load is the data.
        boolean misuse = failure instanceof ClientException refusal
                && refusal.status() == HttpURLConnection.HTTP_BAD_REQUEST
                && !(command.getCommand() instanceof LoadCommand);
        return misuse ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    static int reportMisuse(ParameterException misuse, OptionSources sources, PrintWriter err) {
        String origin = sources.originOf(misuse.getArgSpec())
                .map(source -> " (from " + source + ")")
                .orElse("");
        print(describe(misuse) + origin + "; " + advice(misuse), err);
        return ExitCode.USAGE;
    }

    private static String advice(ParameterException misuse) {
        if (misuse instanceof UnmatchedArgumentException unmatched) {
            List<String> suggestions = unmatched.getSuggestions();
            if (!suggestions.isEmpty()) {
                return "did you mean " + String.join(" or ", suggestions.subList(0, Math.min(2, suggestions.size())))
                        + "?";
            }
        }
        return "see '" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    }

    static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        boolean onlyWraps = failure instanceof UncheckedIOException
                || failure instanceof ExecutionException
                || failure instanceof CompletionException;
        if (cause != null && onlyWraps && cause.toString().equals(failure.getMessage())) {
            return describe(cause);
        }
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file or folder";
        }
        if (failure instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        }
        if (failure instanceof FileAlreadyExistsException taken) {
            return taken.getFile() + ": a file is in the way";
        }
        String message = failure.getMessage();
        return message == null || message.isBlank() ? failure.toString() : message;
    }

    private static void print(String message, PrintWriter err) {
        err.println("cooccur: " + message.strip().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "));
    }
}
