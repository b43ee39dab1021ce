package dev.cooccur.cli.faults;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A thousand faults under load, in 20 parts that each start from nothing. Odd parts run two instances and a broker, and
 * even ones an instance with its own. The seed and a part's number fix its faults, victims and delays, though not what
 * the processes are doing at each moment. docs/failures.md has the command and its properties.
 */
class Soak extends Scenario {
    private static final int FAULTS = Integer.getInteger("faults", 50);
    private static final String RELEASE = System.getProperty("release");
    private static final Path RESULTS = Path.of(System.getProperty("results", "target/soak.txt"));
    private static final int FAULTS_PER_CHECK = 5;
    private static final int DOCUMENTS = 20_000;

    /** Every fault is followed by this many accepted batches, about five seconds of a healthy index. */
    private static final int BATCHES_BETWEEN_FAULTS = 15;

    private static final long FIRST_STORY =
            Instant.parse("2010-01-01T12:30:00Z").toEpochMilli();
    private static final String RULE =
            "r={\"q\": \"watched\", \"window\": \"1h\", \"baseline\": \"12h\", \"every\": \"1h\"}";

    /** Only root can give an instance a small disk of its own. */
    private static final boolean MOUNTS = System.getProperty("user.name").equals("root");

    private final List<Path> mounted = new ArrayList<>();
    private final Map<Fault, Integer> struck = new EnumMap<>(Fault.class);
    private final Usage usage = new Usage();
    private Random random;
    private Node broker;

    /** {@code -Dparts=3} or {@code -Dparts=1-10}. */
    static IntStream parts() {
        String[] range = System.getProperty("parts", "1-20").split("-", 2);
        return IntStream.rangeClosed(Integer.parseInt(range[0]), Integer.parseInt(range[range.length - 1]));
    }

    @ParameterizedTest(name = "part {0}")
    @MethodSource("parts")
    void survives(int part) throws Exception {
        random = new Random(new Random(SEED).nextLong() + part * 1_000_003L);
        String outcome = "FAILED, with its logs in " + folder;
        try {
            start(part % 2 == 1);
            for (int fault = 0; fault < FAULTS; fault++) {
                sendStory(fault);
                strike(part, fault);
                if ((fault + 1) % FAULTS_PER_CHECK == 0) {
                    check();
                }
            }
            finish();
            outcome = "passed";
        } finally {
            Files.createDirectories(RESULTS.toAbsolutePath().getParent());
            Files.writeString(
                    RESULTS,
                    "seed %d, part %d: %s; %d faults %s; %d exact answers, %d refusals; %s%n"
                            .formatted(
                                    SEED,
                                    part,
                                    outcome,
                                    struck.values().stream()
                                            .mapToInt(count -> count)
                                            .sum(),
                                    struck,
                                    exactAnswers.get(),
                                    refusals.get(),
                                    usage),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
    }

    @Override
    void prepare(Node node) throws IOException {
        if (RELEASE != null) {
            node.classPath = RELEASE + "/*";
        }
        if (MOUNTS) {
            try {
                Node.run(
                        "mount",
                        "-t",
                        "tmpfs",
                        "-o",
                        "size=1g",
                        "tmpfs",
                        Files.createDirectories(node.data).toString());
            } catch (InterruptedException e) {
                throw new InterruptedIOException();
            }
            mounted.add(node.data);
        }
    }

    @AfterEach
    void unmount() throws Exception {
        for (Path disk : mounted) {
            Node.run("umount", "--lazy", disk.toString());
        }
    }

    /** Small segments make Kafka compact and delete within a part. */
    private void start(boolean clustered) throws Exception {
        List<String> options = new ArrayList<>(
                List.of("--log-to-stderr", "--rule", RULE, "--kafka-property", "topic.segment.bytes=1048576"));
        if (clustered) {
            broker = broker();
            options.addAll(List.of("--bootstrap-servers", broker.address()));
            serve(options.toArray(String[]::new));
        }
        Node last = serve(options.toArray(String[]::new));
        broker = clustered ? broker : last;
        untilOwners(last.ready(), instances.size());
        ledger.limitTo(DOCUMENTS);
        for (int story = 0; story < FAULTS; story++) {
            sendWatched(
                    "calm" + story,
                    40,
                    i -> Set.of("watched", "calm" + i),
                    timeOf(story) - Duration.ofHours(6).toMillis());
        }
        while (ledger.size() < DOCUMENTS) {
            ledger.sendBatch(this::anyInstance);
        }
        ledger.verify(last);
        if (RELEASE != null) {
            upgrade();
        }
        startTraffic();
    }

    /** Replaces the release by this build, and kills each instance while it converts what the release stored. */
    private void upgrade() throws Exception {
        instances.get(0).call("POST", "/v1/rebuild?wait=true", "");
        broker.classPath = System.getProperty("java.class.path");
        for (Node instance : instances) {
            instance.stop();
            instance.classPath = broker.classPath;
        }
        for (Node instance : instances) {
            Node.until("the new version indexes", instance.start()::holdsShards);
            Thread.sleep(random.nextInt(500));
            Fault.KILL.strike(instance, random);
            struck.merge(Fault.KILL, 1, Integer::sum);
        }
    }

    /** The first of two instances is never ended, so that anything it leaks adds up. */
    private void strike(int part, int number) throws Exception {
        Node victim = instances.get(instances.size() - 1);
        List<Fault> choices = List.of(Fault.values());
        int draw = random.nextInt(10);
        if (instances.size() > 1 && draw < 4) {
            victim = draw < 3 ? broker : instances.get(0);
            choices = draw < 3 ? Fault.OF_BROKERS : Fault.SURVIVED;
        }
        Fault fault = choices.get(random.nextInt(choices.size()));
        fault = fault == Fault.FULL_DISK && !MOUNTS ? Fault.PAUSE : fault;
        System.out.printf(
                "%s part %d, fault %d: %s of %s%n", Instant.now(), part, number + 1, fault, victim.data.getFileName());
        struck.merge(fault, 1, Integer::sum);
        // A fault draws as often as its victim has files, which must not shift the faults after it.
        fault.strike(victim, new Random(random.nextLong()));
        for (Node instance : instances) {
            broker.checkAlive();
            instance.ready();
        }
        flow(BATCHES_BETWEEN_FAULTS);
    }

    private void check() throws Exception {
        verify(instances.toArray(Node[]::new));
        ledger.forgetUnconfirmed();
        usage.sample(instances.get(0), broker);
        startTraffic();
    }

    private void finish() throws Exception {
        Node[] all = instances.toArray(Node[]::new);
        verify(all);
        List<String> stories =
                IntStream.range(0, FAULTS).mapToObj(story -> "left" + story).toList();
        Node.until("every story has alerted", () -> alerted().containsAll(stories));
        assertThat(alerted()).as("alerts").containsExactlyInAnyOrderElementsOf(stories);
        usage.assertLevel();
        verifyFromChangelog(all);
        assertThat(exactAnswers.get()).as("exact answers, beside refusals").isGreaterThan(refusals.get());
    }

    /** Each story is on its way to an alert when its fault strikes. */
    private void sendStory(int story) {
        sendWatched("story" + story, 12, i -> Set.of("watched", "left" + story, "right" + story), timeOf(story));
    }

    private void sendWatched(String name, int documents, IntFunction<Set<String>> words, long time) {
        ledger.sendFixed(
                this::anyInstance,
                IntStream.range(0, documents).boxed().collect(toMap(i -> name + "-" + i, words::apply)),
                time);
    }

    private static long timeOf(int story) {
        return FIRST_STORY + Duration.ofDays(story).toMillis();
    }

    /** The first term of each alert. */
    private List<String> alerted() {
        Node.Reply reply = instances.get(0).get("/v1/alerts?limit=1000");
        return reply.status() != 200
                ? List.of()
                : reply.json()
                        .get("alerts")
                        .valueStream()
                        .map(alert -> alert.at("/pairs/0/a").asText())
                        .toList();
    }
}
