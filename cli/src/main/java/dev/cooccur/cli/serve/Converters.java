package dev.cooccur.cli.serve;

import dev.cooccur.index.Durations;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads option values that have units. */
final class Converters {
    private Converters() {}

    static final class ToDuration implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            try {
                return Durations.parse(text);
            } catch (IllegalArgumentException refusal) {
                throw new TypeConversionException(refusal.getMessage());
            }
        }
    }

    /** Units are powers of 1024, as in the JVM's own options. A bare number is refused: it is seldom meant as bytes. */
    static final class ToBytes implements ITypeConverter<Long> {
        private static final String UNITS = "kmg";
        private static final Pattern SIZE = Pattern.compile("([0-9]{1,9}) ?([" + UNITS + "])(i?b)?");

        @Override
        public Long convert(String text) {
            Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
            if (!size.matches()) {
                throw new TypeConversionException("'" + text + "' is not a size such as 512m or 4g");
            }
            return Long.parseLong(size.group(1)) << (10 * (1 + UNITS.indexOf(size.group(2))));
        }
    }
}
