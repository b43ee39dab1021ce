package dev.cooccur.cli.release;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.Main;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lists what programs may rely on, one fact a line. A later build keeps a release's promise if it lists every line
 * that the release listed.
 */
final class Surface {
    /** The classes of docs/library.md whose public members are all stable, and the types that its example uses. */
    private static final List<String> WHOLE_CLASSES = List.of(
            "sets.Intersections",
            "sets.filter.CardinalityFilter",
            "sets.filter.FilterShape",
            "sets.matrix.IntersectionMatrix",
            "topology.PipelineSettings",
            "topology.Batch",
            "topology.LocalShard",
            "topology.SetupException",
            "topology.KafkaUnavailableException",
            "index.Document",
            "mining.Selection",
            "mining.top.TopQuery",
            "mining.top.RankedTerm");

    /** Classes of which only some members are stable, by a pattern for the name and what follows it. */
    private static final Map<String, String> SOME_MEMBERS = Map.ofEntries(
            Map.entry("topology.Pipeline", "start\\([^,]*\\)|newBatch|awaitVisible|localShards|context|stopped|close"),
            Map.entry("index.Deadline", "NONE"),
            Map.entry("index.Window", "ALL_TIME"),
            Map.entry("index.analysis.AnalysisSettings", "DEFAULT"),
            Map.entry("index.search.IndexView", "IndexView\\("),
            Map.entry("index.shard.IndexSettings", "of\\("),
            Map.entry("mining.Instances", "local"),
            Map.entry("mining.Measure", "COUNT"),
            Map.entry("mining.top.Plan", "AUTO"),
            Map.entry("mining.top.TopAnswer", "documents|hits|terms"),
            Map.entry("mining.top.TopTerms", "run"),
            Map.entry("serdes.DocumentSerde", "DocumentSerde\\("));

    private static final Pattern METRIC = Pattern.compile("(?m)^(cooccur_\\w+)(?:\\{(.*)})? ");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"");

    private Surface() {}

    static Set<String> java() throws ClassNotFoundException {
        Set<String> lines = new TreeSet<>();
        for (String name : WHOLE_CLASSES) {
            Class<?> type = Class.forName("dev.cooccur." + name);
            lines.add(type.getName() + " is public: " + Modifier.isPublic(type.getModifiers()));
            for (Class<?> parent = type.getSuperclass(); parent != Object.class; parent = parent.getSuperclass()) {
                lines.add(type.getName() + " extends " + parent.getName());
            }
            publicMembers(type).forEach(lines::add);
        }
        for (Map.Entry<String, String> some : SOME_MEMBERS.entrySet()) {
            publicMembers(Class.forName("dev.cooccur." + some.getKey()))
                    .filter(Pattern.compile("\\.(" + some.getValue() + ")").asPredicate())
                    .forEach(lines::add);
        }
        return lines;
    }

    private static Stream<String> publicMembers(Class<?> type) {
        return Stream.<Member[]>of(type.getConstructors(), type.getMethods(), type.getFields())
                .flatMap(Stream::of)
                .filter(member -> member.getDeclaringClass() == type && !member.isSynthetic())
                .map(member ->
                        member instanceof Executable code ? code.toGenericString() : ((Field) member).toGenericString())
                // Callers cannot tell whether these modifiers are there.
                .map(signature -> signature.replaceAll("\\b(final|synchronized) ", ""));
    }

    /** An option's variable follows from its longest name, so that name is listed as such. */
    static Set<String> commands() {
        Set<String> lines = new TreeSet<>();
        addCommand(Main.commands().getCommandSpec(), lines);
        return lines;
    }

    private static void addCommand(CommandSpec command, Set<String> lines) {
        String name = command.qualifiedName();
        lines.add(name);
        command.positionalParameters().forEach(argument -> lines.add(name + " takes arguments at " + argument.index()));
        for (OptionSpec option : command.options()) {
            String kind = (option.arity().min() == 0 ? " as a flag" : " with a value")
                    + (option.isMultiValue() ? ", repeatable" : "");
            for (String spelling : option.names()) {
                lines.add(name + " " + spelling + kind
                        + (spelling.equals(option.longestName()) ? ", or a variable" : ""));
            }
        }
        command.subcommands().values().forEach(subcommand -> addCommand(subcommand.getCommandSpec(), lines));
    }

    static Set<String> routes(JsonNode openApi) {
        Set<String> lines = new TreeSet<>();
        for (Map.Entry<String, JsonNode> path : openApi.get("paths").properties()) {
            for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
                String route = method.getKey() + " " + path.getKey();
                lines.add(route);
                for (JsonNode parameter : method.getValue().path("parameters")) {
                    String need = parameter.path("required").asBoolean() ? " needs " : " takes ";
                    lines.add(route + need + parameter.get("name").asText());
                }
            }
        }
        return lines;
    }

    static Set<String> metrics(String exposition) {
        Set<String> lines = new TreeSet<>();
        for (Matcher sample = METRIC.matcher(exposition); sample.find(); ) {
            String name = sample.group(1);
            lines.add(name);
            if (sample.group(2) != null) {
                LABEL.matcher(sample.group(2)).results().forEach(label -> lines.add(name + " by " + label.group(1)));
            }
        }
        return lines;
    }
}
