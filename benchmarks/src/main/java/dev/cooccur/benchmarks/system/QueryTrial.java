package dev.cooccur.benchmarks.system;

import dev.cooccur.mining.Measure;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One system's side of a comparison: its start, its load, its queries and its restart. */
final class QueryTrial {
    private static final int FIRST_QUERIES = 16;

    private final Contestant system;
    private final Corpus corpus;
    private final double startSeconds;
    private final Load load;
    private final List<Way> ways = new ArrayList<>();

    /** Some queries of about the same number of hits. */
    record Question(Measure by, List<String> queries) {}

    /** {@code firstMillis} is the mean of the first queries of the kind after the load, and {@code millis} is warm. */
    record Outcome(double firstMillis, double millis, Accuracy accuracy) {}

    record Result(
            double startSeconds,
            Load load,
            List<Outcome> outcomes,
            long liveHeap,
            long resident,
            double restartSeconds,
            double afterRestartMillis) {}

    /** One of the system's ways to ask a question, with a call for each query. */
    private record Way(Question question, double firstMillis, Turn turn) {}

    /** Loads a system that has just started, and times its first queries. */
    QueryTrial(Contestant system, Corpus corpus, List<Question> questions) throws IOException {
        this.system = system;
        this.corpus = corpus;
        startSeconds = system.server().secondsSinceLaunch();
        load = Load.of(system, corpus);
        for (Question question : questions) {
            for (List<Connection.Call> calls : callsByWay(question)) {
                List<Connection.Call> first = IntStream.range(0, FIRST_QUERIES)
                        .mapToObj(i -> calls.get(i % calls.size()))
                        .toList();
                ways.add(new Way(
                        question,
                        Timing.once(system.server(), first),
                        new Turn(system.server().port(), calls)));
            }
        }
    }

    void warm(Duration time) throws IOException {
        Timing.warm(
                system.server(), ways.stream().map(way -> way.turn().calls()).toList(), time);
    }

    /** A turn for each way to ask the question. */
    List<Turn> turns(Question question) {
        return waysOf(question).stream().map(Way::turn).toList();
    }

    /** Checks the answers, measures the memory and restarts the system. Its turns must have been taken. */
    Result finish() throws IOException {
        List<Outcome> outcomes = new ArrayList<>();
        for (Question question : ways.stream().map(Way::question).distinct().toList()) {
            outcomes.add(outcome(question));
        }
        ServerProcess server = system.server();
        long resident = server.residentBytes();
        long liveHeap = server.liveHeapBytes();

        server.restart(system.readiness());
        double restartSeconds = server.secondsSinceLaunch();
        String query = corpus.queries(1_000).get(0);
        Connection.Call call = system.top(query, Measure.COUNT).get(0);
        double afterRestart = Timing.once(server, List.of(call));
        system.check(corpus, query, Measure.COUNT, call);
        return new Result(startSeconds, load, outcomes, liveHeap, resident, restartSeconds, afterRestart);
    }

    private Outcome outcome(Question question) throws IOException {
        Turn fastest = turns(question).stream()
                .min(Comparator.comparingDouble(Turn::millis))
                .orElseThrow();
        Accuracy accuracy = Accuracy.NONE;
        for (int i = 0; i < fastest.calls().size(); i++) {
            accuracy = accuracy.plus(system.check(
                    corpus,
                    question.queries().get(i),
                    question.by(),
                    fastest.calls().get(i)));
        }
        double first =
                waysOf(question).stream().mapToDouble(Way::firstMillis).min().orElseThrow();
        return new Outcome(first, fastest.millis(), accuracy);
    }

    private List<Way> waysOf(Question question) {
        return ways.stream().filter(way -> way.question().equals(question)).toList();
    }

    private List<List<Connection.Call>> callsByWay(Question question) {
        List<List<Connection.Call>> byQuery = question.queries().stream()
                .map(query -> system.top(query, question.by()))
                .toList();
        return IntStream.range(0, byQuery.get(0).size())
                .mapToObj(way -> byQuery.stream().map(calls -> calls.get(way)).toList())
                .toList();
    }
}
