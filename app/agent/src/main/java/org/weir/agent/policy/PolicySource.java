package org.weir.agent.policy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.NetworkConfigEvent;
import org.onosproject.net.config.NetworkConfigListener;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.config.basics.SubjectFactories;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.api.WeirException;

/**
 * The policy in ONOS's network configuration. A bad one is refused before ONOS stores it, so what is stored is always
 * the last good one, on every node. Safe to read from any thread.
 *
 * <p>While Weir is inactive, ONOS lets an unchecked policy overwrite the stored one, and discards it at activation if
 * it is bad. So {@link #stop()} leaves a spare copy, which {@link #start()} restores in that case alone.
 */
public final class PolicySource {
    private static final Logger LOG = LoggerFactory.getLogger(PolicySource.class);
    private static final String KEY = "weir";
    private static final String SPARE_KEY = "weirLastGood";

    private final NetworkConfigRegistry registry;
    private final ApplicationId app;
    private final Runnable onChange;
    private final ConfigFactory<ApplicationId, Checked> factory = factory(KEY, Checked.class, Checked::new);
    private final NetworkConfigListener listener = this::changed;
    private final AtomicReference<@Nullable Policy> current = new AtomicReference<>();
    private volatile List<String> warnings = List.of();
    private volatile @Nullable JsonNode restored;

    /** The callback runs on ONOS's event thread, and must not block. */
    public PolicySource(NetworkConfigRegistry registry, ApplicationId app, Runnable onChange) {
        this.registry = registry;
        this.app = app;
        this.onChange = onChange;
    }

    /** Reads the stored policy, and from now on checks and follows every new one. */
    public void start() {
        current.set(null);
        warnings = List.of();
        registry.addListener(listener);
        register();
        Checked stored = registry.getConfig(app, Checked.class);
        JsonNode spare = takeSpare();
        if (stored == null && spare != null && !warnings.isEmpty()) {
            stored = restore(spare);
        }
        // An event that came meanwhile is at least as new.
        current.compareAndSet(null, read(stored));
    }

    /** Stops following. ONOS keeps the policy for the next start. */
    public void stop() {
        registry.removeListener(listener);
        try {
            Checked stored = registry.getConfig(app, Checked.class);
            if (stored != null) {
                registry.applyConfig(factory.subjectFactory().subjectClassKey(), app, SPARE_KEY, stored.node());
            }
        } catch (RuntimeException e) {
            LOG.warn("Could not keep a spare copy of the policy: {}", e.toString());
        }
        registry.unregisterConfigFactory(factory);
    }

    /** Returns the last good policy. */
    public Policy current() {
        Policy policy = current.get();
        return policy == null ? Policy.none() : policy;
    }

    /** Returns the refusal of the last policy that this node was sent, until a good one follows. */
    public List<String> warnings() {
        return warnings;
    }

    /** ONOS checks a waiting policy now. One that is no object it discards, and throws without asking Weir. */
    private void register() {
        try {
            registry.registerConfigFactory(factory);
        } catch (IllegalArgumentException e) {
            refused(Refusal.at("policy", "must be an object"));
        }
    }

    private void changed(NetworkConfigEvent event) {
        if (event.configClass() != Checked.class || !app.equals(event.subject())) {
            return;
        }
        Config<?> config = event.config().orElse(null);
        // The event of a restored spare must not clear the refusal that led to it.
        if (config == null || !config.node().equals(restored)) {
            warnings = List.of();
        }
        restored = null;
        current.set(read(config));
        onChange.run();
    }

    private Policy read(@Nullable Config<?> config) {
        try {
            return config == null ? Policy.none() : Policy.from(config.node());
        } catch (WeirException e) {
            // Another version of Weir stored it.
            refused(e);
            return current();
        }
    }

    private @Nullable JsonNode takeSpare() {
        ConfigFactory<ApplicationId, Spare> spares = factory(SPARE_KEY, Spare.class, Spare::new);
        registry.registerConfigFactory(spares);
        try {
            Spare spare = registry.getConfig(app, Spare.class);
            registry.removeConfig(app, Spare.class);
            return spare == null ? null : spare.node();
        } finally {
            registry.unregisterConfigFactory(spares);
        }
    }

    private @Nullable Checked restore(JsonNode spare) {
        List<String> refusal = warnings;
        restored = spare;
        try {
            return registry.applyConfig(app, Checked.class, spare);
        } catch (RuntimeException e) {
            LOG.warn("Could not restore the last good policy: {}", e.toString());
            return null;
        } finally {
            warnings = refusal;
        }
    }

    private void refused(WeirException cause) {
        String warning = "A policy was refused, and the last good one stays: " + cause.getMessage();
        LOG.warn("{}", warning);
        warnings = List.of(warning);
    }

    private static <C extends Config<ApplicationId>> ConfigFactory<ApplicationId, C> factory(
            String key, Class<C> type, Supplier<C> create) {
        return new ConfigFactory<>(SubjectFactories.APP_SUBJECT_FACTORY, type, key) {
            @Override
            public C createConfig() {
                return create.get();
            }
        };
    }

    /** ONOS's stores know this class by its name, which must therefore stay the same across upgrades. */
    private final class Checked extends Config<ApplicationId> {
        /** Throws instead of answering false, because ONOS puts the message into its answer to the POST. */
        @Override
        public boolean isValid() {
            try {
                if (!app.equals(subject())) {
                    throw Refusal.at("policy", "belongs under apps/" + app.name());
                }
                Policy.from(node());
            } catch (WeirException e) {
                refused(e);
                throw e;
            }
            warnings = List.of();
            return true;
        }
    }

    private static final class Spare extends Config<ApplicationId> {
    }
}
