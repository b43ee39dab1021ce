package dev.cooccur.server.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.type.TypeFactory;
import dev.cooccur.server.cluster.Covered;
import java.lang.reflect.Type;
import java.util.List;

/** An answer as it is sent: its own members, followed by how much of the index it covers. */
record Answered<A>(
        @JsonUnwrapped A answer,
        long lag,
        @JsonInclude(Include.NON_EMPTY) List<Integer> missingShards) {
    static <A> Answered<A> of(Covered<A> covered) {
        return new Answered<>(covered.answer(), covered.lag(), covered.missingShards());
    }

    static Type typeOf(Class<?> answer) {
        return TypeFactory.defaultInstance().constructParametricType(Answered.class, answer);
    }
}
