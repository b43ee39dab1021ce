package dev.cooccur.cli.serve;

import dev.cooccur.server.DataFolder;
import dev.cooccur.server.broker.EmbeddedBroker;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code cooccur broker}. */
@Command(
        name = "broker",
        description = "Run the embedded Kafka broker alone, for a cluster on one machine.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur broker --data kafka --port 9092",
            "  cooccur serve --bootstrap-servers 127.0.0.1:9092 --data first --port 7071"
        })
public final class BrokerCommand implements Callable<Integer> {
    @Mixin
    StorageOptions storage = new StorageOptions();

    /** Not {@code --host}, which a config file or variable may set for {@code serve}, where a token guards it. */
    @Option(
            names = "--kafka-host",
            paramLabel = "HOST",
            description = "Where Kafka listens, and the name it gives to clients (default: 127.0.0.1). It asks for no"
                    + " credentials, so leave loopback only for a private network.")
    String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "N", description = "Kafka's port (default: 9092).")
    int port = 9092;

    @Option(names = "--broker-property", paramLabel = "KEY=VALUE", description = "A Kafka broker setting; repeatable.")
    Map<String, String> properties = new LinkedHashMap<>();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException, ExecutionException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        if (port < 0 || port > 65_535) {
            throw new ParameterException(command, "--port must be from 0 to 65535, not " + port);
        }
        PrintWriter out = command.getOut();
        String log = storage.startLogging();
        try (Shutdown shutdown = Shutdown.watch()) {
            try (DataFolder folder = DataFolder.lock(storage.data);
                    EmbeddedBroker broker = EmbeddedBroker.start(folder.kafka(), host, port, properties)) {
                out.println("Kafka is at " + broker.bootstrapServers() + " (log: " + log + ")");
                out.println("Join it with: cooccur serve --bootstrap-servers " + broker.bootstrapServers());
                shutdown.await(new CompletableFuture<>());
            }
            out.println("Stopped.");
        }
        return ExitCode.OK;
    }
}
