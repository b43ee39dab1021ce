package dev.cooccur.server.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class AdmissionTest {
    @Test
    void withNoPlaceLeftARequestIsRefusedWithoutWaiting() throws Exception {
        ProblemException refusal = refusalWhileOneRuns(new Admission("queries", 1, 0), Duration.ofDays(1));
        assertThat(refusal.status()).isEqualTo(429);
        assertThat(refusal).hasMessage("too many queries at once; the limit is 1");
    }

    @Test
    void aWaitingRequestIsRefusedWhenItsTimeoutEnds() throws Exception {
        Admission admission = new Admission("queries", 1, 1);
        for (int i = 0; i < 3; i++) {
            assertThat(refusalWhileOneRuns(admission, Duration.ofMillis(1))).hasMessageEndingWith("within 1 ms");
        }
    }

    @Test
    void workThatFailsGivesUpItsPlace() throws Exception {
        Admission admission = new Admission("queries", 1, 0);
        assertThat(catchThrowableOfType(
                        IOException.class,
                        () -> admission.run(Duration.ZERO, () -> {
                            throw new IOException("gone");
                        })))
                .hasMessage("gone");
        assertThat(admission.run(Duration.ZERO, () -> "next")).isEqualTo("next");
    }

    private static ProblemException refusalWhileOneRuns(Admission admission, Duration timeout) throws Exception {
        return admission.run(
                Duration.ZERO,
                () -> catchThrowableOfType(ProblemException.class, () -> admission.run(timeout, () -> "second")));
    }
}
