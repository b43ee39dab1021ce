package dev.cooccur.topology.words;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.Limits;
import dev.cooccur.index.TermFilter;
import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.AnalysisOptions;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.index.shard.IndexContext;
import dev.cooccur.topology.KafkaUnavailableException;
import dev.cooccur.topology.SetupException;
import dev.cooccur.topology.kafka.KafkaProperties;
import dev.cooccur.topology.kafka.TopicMirror;
import dev.cooccur.topology.kafka.Topics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An index's current analysis and its muted terms, as the compacted topic {@code NAME-words} has them. Every instance
 * follows the topic, so a change reaches all of them and outlives any. Thread-safe; a method that waits for Kafka in
 * vain throws a {@link KafkaUnavailableException}.
 *
 * <p>Keys and values are UTF-8. The key {@code analysis} holds {@link AnalysisSettings#encode}; without it, the index
 * has the analysis that it was created with. The key {@code muted/TERM} holds {@code v1}, and is deleted to unmute.
 */
public final class WordSettings implements AutoCloseable {
    /** The muted terms travel with each round of a query between instances. */
    public static final int MAX_MUTED = 2_000;

    private static final Logger LOG = LoggerFactory.getLogger(WordSettings.class);
    private static final String ANALYSIS_KEY = "analysis";
    private static final String MUTED_KEY = "muted/";
    private static final String MUTED_VALUE = "v1";

    private final Topics topics;
    private final Producer<byte[], byte[]> producer;
    private final IndexContext context;
    private final AnalysisSettings first;
    private final TopicMirror mirror;

    /** Keeps two changes through this instance from starting at the same settings, where one would undo the other. */
    private final Object changing = new Object();

    // Guarded by this.
    private final Set<String> muted = new TreeSet<>(Terms.ORDER);
    private @Nullable TermFilter filter;
    private @Nullable String unreadable;

    /** Starts to follow the topic. The context must still have the analysis that the index was created with. */
    public WordSettings(
            Topics topics, KafkaProperties properties, Producer<byte[], byte[]> producer, IndexContext context) {
        this.topics = topics;
        this.producer = producer;
        this.context = context;
        this.first = analysis();
        this.mirror = new TopicMirror(
                properties::newReader,
                "words",
                "The analysis and the muted terms",
                List.of(topics.words()),
                this::take);
    }

    /**
     * Reads the stored settings, and refuses options that ask for others. Those that the index was created with pass,
     * so that a service which still names them comes up again after its owner changed the analysis.
     */
    public void checkAtStart(AnalysisOptions named) throws InterruptedException {
        catchUp();
        synchronized (this) {
            if (unreadable != null) {
                throw new SetupException("The index " + topics.name() + " cannot be opened: " + unreadable);
            }
        }
        AnalysisSettings current = analysis();
        if (named.agreeWith(current)) {
            return;
        }
        if (!named.agreeWith(first)) {
            throw new SetupException(
                    ("The index %s %s with %s, not %s. Start without those options, and change them with"
                                    + " `cooccur analysis`.")
                            .formatted(
                                    topics.name(),
                                    current.equals(first) ? "was created" : "is analysed",
                                    current.describe(),
                                    describe(named, current)));
        }
        LOG.warn("The analysis has been changed to {}, so the options for it no longer apply", current.describe());
    }

    private static String describe(AnalysisOptions named, AnalysisSettings current) {
        try {
            return named.applyTo(current).describe();
        } catch (IllegalArgumentException incompatible) {
            return "the options given (" + incompatible.getMessage() + ")";
        }
    }

    /** Waits until this instance shows every change so far, whichever instance made it. */
    public void catchUp() throws InterruptedException {
        mirror.catchUp(topics.words());
    }

    public AnalysisSettings analysis() {
        return context.analyzer().settings();
    }

    /**
     * Stores the settings that the options make of the current ones. Each shard then analyses its text anew.
     *
     * @throws IllegalArgumentException with a message for the user, if they are not valid
     */
    public AnalysisSettings changeAnalysis(AnalysisOptions options) throws InterruptedException {
        synchronized (changing) {
            catchUp();
            AnalysisSettings changed = options.applyTo(analysis());
            if (!changed.equals(analysis())) {
                write(ANALYSIS_KEY, changed.encode());
            }
            return changed;
        }
    }

    /** As they were named, normalised, in code-point order. */
    public synchronized List<String> mutedTerms() {
        return List.copyOf(muted);
    }

    /** Leaves out the muted terms, as the current analysis spells them. */
    public synchronized TermFilter muted() {
        if (filter == null) {
            QueryParser parser = context.parser();
            Set<String> spellings = new HashSet<>();
            muted.forEach(term -> spellings.addAll(parser.spellings(term)));
            filter = new TermFilter(spellings, false);
        }
        return filter;
    }

    /** Throws {@link IllegalArgumentException}, with a message for the user, past a limit. */
    public void mute(String shown) throws InterruptedException {
        String term = TextAnalyzer.normalize(shown);
        if (term.isEmpty() || term.getBytes(UTF_8).length > Limits.MAX_TERM_BYTES) {
            throw new IllegalArgumentException(
                    "a muted term has from 1 to " + Limits.MAX_TERM_BYTES + " bytes, unlike " + Excerpt.of(shown));
        }
        synchronized (changing) {
            catchUp();
            List<String> terms = mutedTerms();
            if (terms.size() >= MAX_MUTED && !terms.contains(term)) {
                throw new IllegalArgumentException(
                        MAX_MUTED + " terms are muted, which is the limit; make some of them stop words instead");
            }
            write(MUTED_KEY + term, MUTED_VALUE);
        }
    }

    /** Returns whether the term was muted. */
    public boolean unmute(String shown) throws InterruptedException {
        String term = TextAnalyzer.normalize(shown);
        catchUp();
        boolean wasMuted = mutedTerms().contains(term);
        if (wasMuted) {
            write(MUTED_KEY + term, null);
        }
        return wasMuted;
    }

    @Override
    public void close() {
        mirror.close();
    }

    private void write(String key, @Nullable String value) throws InterruptedException {
        byte[] bytes = value == null ? null : value.getBytes(UTF_8);
        try {
            producer.send(new ProducerRecord<>(topics.words(), 0, key.getBytes(UTF_8), bytes))
                    .get();
        } catch (ExecutionException | KafkaException failure) {
            throw new KafkaUnavailableException("Kafka did not confirm the write", failure);
        }
        catchUp();
    }

    private synchronized void take(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), UTF_8);
        if (key.startsWith(MUTED_KEY) && record.value() == null) {
            muted.remove(key.substring(MUTED_KEY.length()));
        } else if (key.startsWith(MUTED_KEY)) {
            muted.add(key.substring(MUTED_KEY.length()));
        } else if (key.equals(ANALYSIS_KEY) && record.value() != null) {
            use(new String(record.value(), UTF_8));
        }
        filter = null;
    }

    private void use(String encoded) {
        try {
            AnalysisSettings settings = AnalysisSettings.decode(encoded);
            // Equal settings get one generation, so undoing a change spares the segments that it has not yet reached.
            context.useAnalysis(settings.equals(first) ? 0 : settings.fingerprint(), new TextAnalyzer(settings));
            unreadable = null;
        } catch (IllegalArgumentException newer) {
            unreadable = newer.getMessage();
            LOG.error("This instance keeps its analysis: {}", unreadable);
        }
    }
}
