package dev.cooccur.cli.demo;

import dev.cooccur.cli.client.ApiClient;
import dev.cooccur.cli.serve.HttpOptions;
import dev.cooccur.cli.serve.Shutdown;
import dev.cooccur.server.Server;
import dev.cooccur.server.ServerSettings;
import dev.cooccur.server.http.HttpSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code cooccur demo}. */
@Command(
        name = "demo",
        description = "Serve generated vehicle complaints, among which a defect breaks and raises an alert.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {"  cooccur demo", "  cooccur demo --port 8080"})
public final class DemoCommand implements Callable<Integer> {
    @Mixin
    HttpOptions http = new HttpOptions();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        HttpSettings listening;
        try {
            listening = http.toSettings();
        } catch (IllegalArgumentException refusal) {
            throw new ParameterException(command, refusal.getMessage(), refusal);
        }
        PrintWriter out = command.getOut();
        try (Shutdown shutdown = Shutdown.watch()) {
            // Ends the short timeout for stopping during the start: even after an early Ctrl-C there is a folder to
            // delete.
            shutdown.await(CompletableFuture.completedFuture(null));
            Path folder = Files.createTempDirectory("cooccur-demo-");
            try {
                out.println("Starting Kafka and the index in " + folder + " ...");
                serve(folder, listening, shutdown, out);
            } finally {
                delete(folder);
            }
            out.println("Stopped, and deleted the demo's data.");
        }
        return ExitCode.OK;
    }

    private static void serve(Path folder, HttpSettings listening, Shutdown shutdown, PrintWriter out)
            throws InterruptedException, ExecutionException {
        ServerSettings settings =
                new ServerSettings(folder).name("generated-demo").shards(2).http(listening);
        try (Server server = Server.start(settings)) {
            DemoScript script = new DemoScript(server, new ApiClient(URI.create(server.url()), listening.token()), out);
            CompletableFuture<Void> failed = new CompletableFuture<>();
            Thread player = new Thread(() -> play(script), "demo");
            player.setUncaughtExceptionHandler((thread, failure) -> failed.completeExceptionally(failure));
            player.setDaemon(true);
            player.start();
            try {
                shutdown.await(CompletableFuture.anyOf(server.stopped(), failed));
            } finally {
                player.interrupt();
            }
        }
    }

    private static void play(DemoScript script) {
        try {
            script.play();
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }
}
