package org.weir.agent.settings;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.model.Settings;

/** The settings in force. ONOS stores any text for a property, so a bad one is refused here and the old put back. */
public final class SettingsSource implements Supplier<Settings> {

    private static final Logger LOG = LoggerFactory.getLogger(SettingsSource.class);

    private final ComponentConfigService config;
    private final String component;
    private final Map<String, String> defaults = new TreeMap<>();
    private final Map<String, String> texts = new LinkedHashMap<>();
    private final Map<String, String> refusals = new LinkedHashMap<>();
    private volatile Settings settings = Settings.DEFAULTS;

    /** Starts from the defaults of a component whose properties are registered. */
    public SettingsSource(ComponentConfigService config, String component) {
        this.config = config;
        this.component = component;
        config.getProperties(component).forEach(property -> defaults.put(property.name(), property.defaultValue()));
        texts.putAll(defaults);
    }

    /** Takes the component's properties. Each bad one leaves its setting as it was. */
    public synchronized void update(Map<String, ?> properties) {
        Settings.Builder next = new Settings.Builder().from(settings);
        defaults.forEach((name, byDefault) -> {
            Object given = properties.get(name);
            String text = String.valueOf(given != null ? given : byDefault).strip();
            try {
                SettingDefinition.named(name).set(next, text);
                if (!text.equals(texts.put(name, text))) {
                    refusals.remove(name);
                }
            } catch (IllegalArgumentException e) {
                refuse(name, text, e);
            }
        });
        settings = next.build();
    }

    @Override
    public Settings get() {
        return settings;
    }

    /** Returns the settings in force, as they were written. */
    public synchronized Map<String, String> texts() {
        return ImmutableMap.copyOf(texts);
    }

    /** Returns each refusal, until its setting is next changed. */
    public synchronized List<String> warnings() {
        return List.copyOf(refusals.values());
    }

    private void refuse(String name, String text, IllegalArgumentException cause) {
        String refusal = "Refused setting " + name + ": " + cause.getMessage() + "; it stays " + texts.get(name);
        LOG.error("{}", refusal);
        refusals.put(name, refusal);
        ConfigProperty stored = config.getProperty(component, name);
        // The operator may have corrected it already.
        if (stored != null && text.equals(String.valueOf(stored.value()).strip())) {
            config.setProperty(component, name, texts.get(name));
        }
    }
}
