package dev.cooccur.cli.demo;

import dev.cooccur.index.Document;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Generates vehicle complaints, the same in every run but for their times. Each says so in its id and in a field. */
final class Complaints {
    static final Duration HISTORY = Duration.ofDays(21);

    private static final long DAY = Duration.ofDays(1).toMillis();

    /** About 1,400 a day: enough for a steady baseline, and indexed within seconds. */
    private static final double MEAN_GAP_MILLIS = 60_000;

    private static final List<String> OUTCOMES = List.of(
            "The dealer could not find the cause.",
            "The dealer replaced the part under warranty.",
            "It has happened twice since.",
            "The vehicle was towed.",
            "A mechanic quoted an expensive repair.",
            "Nobody was hurt.",
            "The manufacturer has not replied.",
            "I no longer feel safe driving it.",
            "I am still waiting for parts.");

    private final Random random = new Random(1);
    private long written;

    /** The weeks before {@code now}, oldest first, busier by day than by night. */
    List<Document> history(long now) {
        List<Document> history = new ArrayList<>();
        for (long time = now - HISTORY.toMillis(); time < now; time += gapAfter(time)) {
            history.add(write(topicOf((double) (now - time) / DAY), time));
        }
        return history;
    }

    Document everyday(long time) {
        return write(everydayTopic(), time);
    }

    Document breaking(long time) {
        return write(Topic.BREAKING_DEFECT, time);
    }

    private long gapAfter(long time) {
        double activity = 1 - 0.6 * Math.cos(2 * Math.PI * (time % DAY) / DAY);
        return Math.round(random.nextExponential() * MEAN_GAP_MILLIS / activity);
    }

    private Topic topicOf(double daysAgo) {
        double draw = random.nextDouble();
        if (daysAgo < 12 && draw < 0.15 * Math.exp(daysAgo - 12) && daysAgo > 8) {
            return Topic.PAST_DEFECT;
        }
        return daysAgo < 1 && daysAgo > 0.1 && draw < 0.02 ? Topic.SLOW_DEFECT : everydayTopic();
    }

    /** The lesser of two draws favours the first topics. */
    private Topic everydayTopic() {
        int topics = Topic.EVERYDAY.size();
        return Topic.EVERYDAY.get(Math.min(random.nextInt(topics), random.nextInt(topics)));
    }

    private Document write(Topic topic, long time) {
        String text = any(topic.situations()) + ", " + any(topic.symptoms()) + ". " + any(OUTCOMES);
        String[] vehicle = any(topic.vehicles()).split(" ", 2);
        Map<String, List<String>> fields = Map.of(
                "make", List.of(vehicle[0]),
                "model", List.of(vehicle[1]),
                "component", List.of(topic.component()),
                "origin", List.of("generated"));
        written++;
        return new Document("generated-" + written, time, text, List.of(), new TreeMap<>(fields));
    }

    private String any(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
