package dev.cooccur.server.cluster;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.QueryTimeoutException;
import dev.cooccur.index.StaleSnapshotException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * What instances say to each other: records as JSON, posted to {@code /internal/v1/INDEX/CALL}, and failures as
 * problem documents. The index's name is in the path so that a stranger on a reused address is never counted. An
 * unknown key is an error, so two versions that disagree on a message give no answer rather than a wrong one.
 */
final class Wire {

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .build();

    private Wire() {}

    static String path(String index, String call) {
        return "/internal/v1/" + index + "/" + call;
    }

    static JavaType generic(Class<?> type, Class<?> argument) {
        return MAPPER.getTypeFactory().constructParametricType(type, argument);
    }

    static byte[] write(Object message) {
        try {
            return MAPPER.writeValueAsBytes(message);
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    static Object read(byte[] message, Type type) throws IOException {
        return MAPPER.readValue(message, MAPPER.constructType(type));
    }

    static Object question(byte[] question, Type type) {
        try {
            return read(question, type);
        } catch (IOException unreadable) {
            throw otherVersion(String.valueOf(unreadable.getMessage()));
        }
    }

    static ClusterException otherVersion(String cause) {
        return new ClusterException(
                ClusterException.Reason.UNREADABLE_CALL, "the call cannot be read; do the versions differ? " + cause);
    }

    /** The exception that the same failure would have been on this instance. */
    static RuntimeException failure(String address, List<Integer> asked, int status, byte[] body) {
        JsonNode problem = problem(body);
        String detail = problem.path("detail").asText("no detail");
        List<Integer> missing = new ArrayList<>();
        problem.path(ShardsUnavailableException.MEMBER).forEach(shard -> missing.add(shard.asInt()));
        missing.retainAll(asked);
        if (!missing.isEmpty()) {
            return new ShardsUnavailableException(missing, "being restored or moving, on " + address);
        }
        return switch (status) {
            case 400 -> new InvalidQueryException(detail);
            case Cluster.STALE_STATUS -> new StaleSnapshotException(detail);
            case 429 -> new ClusterException(ClusterException.Reason.OVERLOADED, address + ": " + detail);
            case 504 -> new QueryTimeoutException(detail);
            case 401 -> new ShardsUnavailableException(asked, address + " has another --token than this instance");
            case 404 -> new ShardsUnavailableException(asked, address + " is not an instance of this index");
            default -> new ShardsUnavailableException(asked, address + " answered " + status + ": " + detail);
        };
    }

    private static JsonNode problem(byte[] body) {
        try {
            return MAPPER.readTree(body);
        } catch (IOException notJson) {
            return MAPPER.missingNode();
        }
    }
}
