package org.weir.agent.settings;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.lang.reflect.Method;
import java.time.Duration;
import org.weir.agent.model.Setting;
import org.weir.agent.model.Settings;
import org.weir.format.unit.Times;

/** One attribute of {@link Settings}, which it reads from text by the attribute's type and bounds. */
public final class SettingDefinition {

    private final Method attribute;
    private final Setting bounds;

    private SettingDefinition(Method attribute) {
        this.attribute = attribute;
        this.bounds = attribute.getAnnotation(Setting.class);
    }

    public static SettingDefinition named(String name) {
        try {
            return new SettingDefinition(Settings.class.getMethod(name));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException("Settings has no attribute " + name, e);
        }
    }

    /**
     * Sets the attribute.
     *
     * @throws IllegalArgumentException that says what is expected, if the text is wrong
     */
    public void set(Settings.Builder settings, String text) {
        Object value = read(text);
        try {
            Method setter = Settings.Builder.class.getMethod(attribute.getName(), attribute.getReturnType());
            // The builder inherits it from a generated class that is not public.
            setter.setAccessible(true);
            setter.invoke(settings, value);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The builder of Settings cannot set " + attribute.getName(), e);
        }
    }

    private Object read(String text) {
        Class<?> type = attribute.getReturnType();
        if (type == Duration.class) {
            return time(text);
        }
        if (type == boolean.class) {
            require(text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"), text, "true or false");
            return Boolean.parseBoolean(text);
        }
        if (type == int.class) {
            Integer value = Ints.tryParse(text);
            return (int) within(value == null ? Double.NaN : value, text, "a whole number");
        }
        Double parsed = Doubles.tryParse(text);
        double value = parsed == null ? Double.NaN : parsed;
        return bounds.most().isEmpty() ? unbounded(value, text) : within(value, text, "a number");
    }

    private Duration time(String text) {
        Duration least = Times.parse(bounds.least()).orElseThrow();
        Duration most = Times.parse(bounds.most()).orElseThrow();
        return Times.parse(text).filter(time -> time.compareTo(least) >= 0 && time.compareTo(most) <= 0)
                .orElseThrow(() -> expected(text, "a time with its unit (ms, s, m or h)" + range()));
    }

    private double within(double value, String text, String kind) {
        require(value >= Double.parseDouble(bounds.least()) && value <= Double.parseDouble(bounds.most()), text,
                kind + range());
        return value;
    }

    private static double unbounded(double value, String text) {
        if (text.equalsIgnoreCase("none")) {
            return Double.POSITIVE_INFINITY;
        }
        require(value > 0 && Double.isFinite(value), text, "a positive number or none");
        return value;
    }

    private String range() {
        return " from " + bounds.least() + " to " + bounds.most();
    }

    private static void require(boolean holds, String text, String what) {
        if (!holds) {
            throw expected(text, what);
        }
    }

    private static IllegalArgumentException expected(String text, String what) {
        String shown = CharMatcher.javaIsoControl().replaceFrom(Ascii.truncate(text, 60, "..."), '?');
        return new IllegalArgumentException("\"" + shown + "\" is not " + what);
    }
}
