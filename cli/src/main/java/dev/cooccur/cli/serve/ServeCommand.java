package dev.cooccur.cli.serve;

import dev.cooccur.cli.client.ApiClient;
import dev.cooccur.cli.commands.StoriesCommand;
import dev.cooccur.cli.load.Loading;
import dev.cooccur.cli.load.ReadingOptions;
import dev.cooccur.input.InputFiles;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.server.Server;
import dev.cooccur.server.ServerSettings;
import dev.cooccur.server.api.Capacity;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cooccur serve}. */
@Command(
        name = "serve",
        description = "Run the pipeline, the API and the page, and load any files named.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur serve complaints.csv",
            "  cooccur serve --data /var/lib/cooccur --retention 90d --phrases 2",
            "  cooccur serve --bootstrap-servers kafka-1:9092 --source-topic complaints"
        })
public final class ServeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "Files or folders to load once ready, or - for standard input.")
    List<Path> files = new ArrayList<>();

    @Mixin
    StorageOptions storage = new StorageOptions();

    @Mixin
    HttpOptions http = new HttpOptions();

    @Mixin
    IndexOptions index = new IndexOptions();

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "An existing Kafka cluster. Without it a broker runs in this process.")
    @Nullable
    String bootstrapServers;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "Where that broker listens, on loopback (default: a free port).")
    int kafkaPort;

    @Option(
            names = "--kafka-property",
            paramLabel = "KEY=VALUE",
            description = "Any Kafka client or Streams setting; repeatable.")
    Map<String, String> kafkaProperties = new LinkedHashMap<>();

    @Option(
            names = "--query-timeout",
            paramLabel = "DURATION",
            converter = Converters.ToDuration.class,
            description = "How long a query may take (default: 30s).")
    Duration queryTimeout = Capacity.DEFAULT.queryTimeout();

    @Option(
            names = "--min-free-disk",
            paramLabel = "SIZE",
            converter = Converters.ToBytes.class,
            description = "Refuse writes while less is free in --data (default: 256m, or an eighth of a small disk).")
    @Nullable
    Long minFreeDisk;

    @Mixin
    SourceOptions source = new SourceOptions();

    @Option(
            names = "--webhook",
            paramLabel = "NAME=URL",
            description =
                    "A destination that rules may name; repeatable. Put slack: or alertmanager: before the URL for their formats.")
    List<String> webhooks = new ArrayList<>();

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description = "Where the links in webhooks lead (default: the address that this instance advertises).")
    @Nullable
    String publicUrl;

    @Option(
            names = "--rule",
            paramLabel = "NAME=JSON",
            description = "A rule to save at the start, such as 'defects={\"window\": \"1h\"}'; repeatable.")
    List<String> rules = new ArrayList<>();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        ServerSettings settings = settings(command);
        ReadOptions options = reading.toReadOptions();
        requireFiles(options);
        PrintWriter out = command.getOut();
        String log = storage.startLogging();
        try (Shutdown shutdown = Shutdown.watch()) {
            try (Server server = Server.start(settings)) {
                server.warmUp();
                out.println("Data:  " + storage.data + " (log: " + log + ")");
                out.println("Kafka: " + server.bootstrapServers() + (bootstrapServers == null ? " (embedded)" : ""));
                source.describe().ifPresent(out::println);
                Thread loader = new Thread(() -> announceAndLoad(server, options, command), "serve-files");
                loader.setDaemon(true);
                loader.start();
                try {
                    shutdown.await(server.stopped());
                } finally {
                    loader.interrupt();
                }
            }
            out.println("Stopped.");
        }
        return ExitCode.OK;
    }

    private ServerSettings settings(CommandLine command) throws IOException {
        if (bootstrapServers != null && kafkaPort != 0) {
            throw new ParameterException(command, "--kafka-port is for the embedded broker, not --bootstrap-servers");
        }
        try {
            return index.applyTo(new ServerSettings(storage.data))
                    .http(http.toSettings())
                    .bootstrapServers(bootstrapServers)
                    .source(source.toSettings(reading.toReadOptions()))
                    .kafkaPort(kafkaPort)
                    .minFreeDisk(minFreeDisk)
                    .webhooks(webhooks)
                    .publicUrl(publicUrl)
                    .rules(rules)
                    .kafkaProperties(kafkaProperties)
                    .capacity(Capacity.DEFAULT.withQueryTimeout(queryTimeout));
        } catch (IllegalArgumentException refusal) {
            throw new ParameterException(command, refusal.getMessage(), refusal);
        }
    }

    /** A mistyped name should not cost a whole start. */
    private void requireFiles(ReadOptions options) throws IOException {
        if (!files.isEmpty()) {
            new InputFiles(files, options).members();
        }
    }

    /** A load that fails leaves the server running: what it did load is there to be queried. */
    private void announceAndLoad(Server server, ReadOptions options, CommandLine command) {
        try {
            if (server.awaitReady()) {
                command.getOut().println("Ready at " + server.url() + " (Ctrl-C stops it)");
                if (!files.isEmpty()) {
                    Loading.run(files, options, new ServerSink(server), command.getErr());
                    StoriesCommand.printStrongest(
                            new ApiClient(
                                    URI.create(server.url()), http.toSettings().token()),
                            command.getOut(),
                            command.getErr());
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException failure) {
            if (!Thread.currentThread().isInterrupted()) {
                command.getErr().println("cooccur: the load stopped: " + failure.getMessage());
            }
        }
    }
}
