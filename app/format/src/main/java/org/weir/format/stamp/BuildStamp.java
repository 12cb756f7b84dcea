package org.weir.format.stamp;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Properties;

/** The version and the commit that were built. Either reads {@code unknown} if the build could not tell. */
public final class BuildStamp {

    public static final BuildStamp CURRENT = new BuildStamp(read());

    private static final String UNKNOWN = "unknown";

    private final Properties stamp;

    BuildStamp(Properties stamp) {
        this.stamp = stamp;
    }

    public String version() {
        return filledIn("version").orElse(UNKNOWN);
    }

    /** Returns the commit's short id, followed by {@code -dirty} if the checkout differed from it. */
    public String commit() {
        String suffix = Boolean.parseBoolean(stamp.getProperty("changed")) ? "-dirty" : "";
        // An archive may have been unpacked inside some other repository, so its own word comes first.
        return filledIn("archived").or(() -> filledIn("commit").map(id -> id + suffix)).orElse(UNKNOWN);
    }

    private Optional<String> filledIn(String key) {
        return Optional.ofNullable(stamp.getProperty(key)).filter(value -> !value.isEmpty() && !value.startsWith("$"));
    }

    private static Properties read() {
        try (InputStream file = BuildStamp.class.getResourceAsStream("build.properties")) {
            Properties stamp = new Properties();
            if (file != null) {
                stamp.load(file);
            }
            return stamp;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
