package dev.cooccur.server.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.type.TypeFactory;
import dev.cooccur.server.cluster.Covered;
import java.lang.reflect.Type;
import java.util.List;

/** An answer as it is sent: its own members, followed by any warnings and by how much of the index it covers. */
record Answered<A>(
        @JsonUnwrapped A answer,
        @JsonInclude(Include.NON_EMPTY) List<String> warnings,
        long lag,
        @JsonInclude(Include.NON_EMPTY) List<Integer> missingShards) {
    Answered(A answer, long lag, List<Integer> missingShards) {
        this(answer, List.of(), lag, missingShards);
    }

    static <A> Answered<A> of(Covered<A> covered, List<String> warnings) {
        return new Answered<>(covered.answer(), warnings, covered.lag(), covered.missingShards());
    }

    static Type typeOf(Class<?> answer) {
        return TypeFactory.defaultInstance().constructParametricType(Answered.class, answer);
    }
}
