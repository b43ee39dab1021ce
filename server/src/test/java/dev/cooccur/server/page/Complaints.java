package dev.cooccur.server.page;

import static dev.cooccur.server.page.BrowserTest.MARKUP;
import static dev.cooccur.server.page.BrowserTest.START;
import static dev.cooccur.server.page.BrowserTest.document;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Generated documents for the tests of the views, as JSON. */
final class Complaints {
    static final int DAYS = 40;
    static final int EACH_DAY = 20;
    static final int STORY_DAY = 30;
    static final int STORY_SIZE = 30;
    static final List<String> WORDS = List.of(
            "brake pedal engine coolant clutch mirror wiper seat belt horn tyre wheel door lock light fuel pump gear radio heater dealer garage motorway winter morning noise smell leak rattle rattles"
                    .split(" "));

    private Complaints() {}

    /** Random words at a steady rate, about two makes. */
    static List<String> everyday() {
        Random random = new Random(1);
        return IntStream.range(0, DAYS * EACH_DAY)
                .mapToObj(i ->
                        complaint(i / EACH_DAY, i % EACH_DAY * 72, words(6, random), i % 4 == 0 ? "Volvo" : "Saab"))
                .map(ObjectNode::toString)
                .toList();
    }

    /** Differently worded complaints, ten minutes apart from 10:00. */
    static List<String> story(int day, String event) {
        Random random = new Random(day);
        List<String> documents = new ArrayList<>();
        for (int i = 0; i < STORY_SIZE; i++) {
            String text = words(1 + i % 3, random) + " " + event.replace(" ", " <b>") + "</b> " + words(4, random);
            ObjectNode complaint = complaint(day, 600 + 10 * i, text, MARKUP);
            complaint.putArray("terms").add(MARKUP);
            documents.add(complaint.toString());
        }
        return documents;
    }

    private static ObjectNode complaint(int day, int minute, String text, String make) {
        ObjectNode complaint = document(day, text)
                .put(
                        "time",
                        START.plus(day, ChronoUnit.DAYS)
                                .plus(minute, ChronoUnit.MINUTES)
                                .toString());
        complaint.putObject("fields").put("make", make);
        return complaint;
    }

    private static String words(int count, Random random) {
        List<String> shuffled = new ArrayList<>(WORDS);
        Collections.shuffle(shuffled, random);
        return String.join(" ", shuffled.subList(0, count));
    }
}
