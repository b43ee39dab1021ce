package dev.cooccur.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/**
 * Runs the services of {@code docker-compose.yml} as plain processes, with the commands, variables and health checks of
 * that file and the {@code Dockerfile}. Only what a container supplies is replaced: host names by loopback, ports by
 * free ones, the volume by a folder, and the image's launcher by a JVM on the class path.
 */
class ComposeTest {
    private static final String TOKEN = "example-token";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String dockerfile = Files.readString(Path.of("../Dockerfile"));
    private final JsonNode services = JSON.valueToTree(
                    new Yaml().load(Files.readString(Path.of("../docker-compose.yml"))))
            .get("services");
    private final Map<String, Integer> ports = new HashMap<>();
    private final List<Child> children = new ArrayList<>();

    @TempDir
    Path folder;

    ComposeTest() throws IOException {
        List<ServerSocket> probes = new ArrayList<>();
        for (Map.Entry<String, JsonNode> service : services.properties()) {
            ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
            probes.add(probe);
            ports.put(service.getKey(), probe.getLocalPort());
        }
        for (ServerSocket probe : probes) {
            probe.close();
        }
    }

    @AfterEach
    void stop() {
        children.forEach(Child::close);
    }

    @Test
    void theServicesFormOneIndex() throws IOException {
        assertThat(ports).containsOnlyKeys("kafka", "first", "second");
        assertThat(isHealthy("kafka") || isHealthy("first")).isFalse();
        start("kafka").awaitOutput("Kafka is at");
        assertThat(isHealthy("kafka")).isTrue();
        for (Child instance : List.of(start("first"), start("second"))) {
            instance.awaitOutput("Ready at");
        }
        assertThat(isHealthy("first") && isHealthy("second")).isTrue();

        Path file = Files.writeString(folder.resolve("words.jsonl"), "{\"text\": \"brake noise\"}\n".repeat(50));
        assertThat(client("first", "load", file.toString()).exit()).isZero();
        await().atMost(Child.TIMEOUT).untilAsserted(() -> {
            JsonNode status = JSON.readTree(client("second", "status", "--json").out());
            assertThat(Set.copyOf(status.findValuesAsText("instance"))).hasSize(2);
            assertThat(client("second", "top", "brake", "--csv").out()).contains("noise,50");
        });
        Run doctor =
                Run.with(Map.of(), "doctor", "--bootstrap-servers", "127.0.0.1:" + ports.get("kafka"), "--shards", "5");
        assertThat(doctor.exit()).isEqualTo(1);
        assertThat(doctor.out())
                .contains(
                        "ok       transactions",
                        "FAILED   topic cooccur-documents: it has 4 partitions, not 5",
                        "2 checks failed.");
        for (Child child : children) {
            assertThat(child.output()).doesNotContain(TOKEN);
        }
    }

    private Child start(String service) throws IOException {
        assertThat(dockerfileArray("^ENTRYPOINT (.*)")).containsExactly("cooccur");
        List<String> command = new ArrayList<>(Child.quickJava());
        command.addAll(List.of("-cp", Child.CLASS_PATH, Main.class.getName()));
        command.addAll(strings(services.get(service).get("command")));
        Child child = new Child(folder, variables(service), command);
        children.add(child);
        return child;
    }

    private boolean isHealthy(String service) throws IOException {
        JsonNode own = services.get(service).at("/healthcheck/test");
        List<String> check = own.isMissingNode()
                ? dockerfileArray("^ +CMD (.*)")
                : strings(own).stream()
                        .skip(1)
                        .map(word -> word.replace("$$", "$"))
                        .toList();
        try (Child child = new Child(folder, variables(service), check)) {
            return child.awaitExit() == 0;
        }
    }

    private Map<String, String> variables(String service) {
        Map<String, String> variables = new HashMap<>();
        Pattern.compile("^ENV (\\w+)=(.*)", Pattern.MULTILINE)
                .matcher(dockerfile)
                .results()
                .forEach(line -> variables.put(line.group(1), line.group(2)));
        services.get(service).get("environment").forEachEntry((name, value) -> variables.put(name, value.asText()));
        variables.replaceAll((name, value) -> outsideContainer(service, value));
        variables.put("COOCCUR_PORT", ports.get(service).toString());
        return variables;
    }

    private String outsideContainer(String service, String value) {
        String[] address = value.split(":", 2);
        if (ports.containsKey(address[0]) && address.length == 2) {
            String listensOn =
                    services.get(address[0]).at("/environment/COOCCUR_PORT").asText("7070");
            assertThat(address[1]).as("the port in %s", value).isEqualTo(listensOn);
            return "127.0.0.1:" + ports.get(address[0]);
        }
        if (ports.containsKey(value) || value.equals("0.0.0.0")) {
            return "127.0.0.1";
        }
        if (value.startsWith("${COOCCUR_TOKEN:?")) {
            return TOKEN;
        }
        return value.equals("/data") ? folder.resolve(service).toString() : value;
    }

    private Run client(String service, String... arguments) {
        return Run.with(Map.of("COOCCUR_URL", "127.0.0.1:" + ports.get(service), "COOCCUR_TOKEN", TOKEN), arguments);
    }

    private List<String> dockerfileArray(String regex) throws IOException {
        return strings(JSON.readTree(Pattern.compile(regex, Pattern.MULTILINE)
                .matcher(dockerfile)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1)));
    }

    private static List<String> strings(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }
}
