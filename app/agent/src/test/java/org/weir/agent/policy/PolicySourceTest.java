package org.weir.agent.policy;

import static com.google.common.base.Preconditions.checkArgument;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.NetworkConfigEvent;
import org.onosproject.net.config.NetworkConfigListener;
import org.onosproject.net.config.NetworkConfigRegistryAdapter;

class PolicySourceTest {
    private static final ApplicationId APP = new DefaultApplicationId(7, "org.weir.app");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String GOOD = "{'classes': [{'name': 'good', 'match': {}}]}";
    private static final String BAD = "{'classes': [{'name': 'bad', 'match': {}, 'cap': '2 MB/s'}]}";

    private final Registry registry = new Registry();
    private final Runnable onChange = mock(Runnable.class);
    private PolicySource source;

    @BeforeEach
    void start() {
        source = new PolicySource(registry, APP, onChange);
        source.start();
    }

    private void post(String policy) throws JsonProcessingException {
        registry.applyConfig("apps", APP, "weir", JSON.readTree(policy.replace('\'', '"')));
    }

    private void assertGoodPolicyHolds() {
        assertThat(source.current().classes()).map(TrafficClass::name).containsExactly("good");
    }

    @Test
    void aBadPolicyIsRefusedAndTheGoodOneStays() throws JsonProcessingException {
        post(GOOD);
        verify(onChange).run();

        assertThatThrownBy(() -> post(BAD)).hasMessageStartingWith("classes[0].cap");
        assertGoodPolicyHolds();
        assertThat(source.warnings()).singleElement().asString().contains("classes[0].cap", "ambiguous");
        post(GOOD);
        assertThat(source.warnings()).isEmpty();
    }

    @Test
    void thePolicySurvivesARestartEvenIfABadOneIsPostedMeanwhile() throws JsonProcessingException {
        post(GOOD);
        source.stop();
        start();
        assertGoodPolicyHolds();
        assertThat(source.warnings()).isEmpty();

        source.stop();
        post(BAD);
        start();
        assertGoodPolicyHolds();
        assertThat(source.warnings()).singleElement().asString().contains("classes[0].cap");
        assertThat(registry.stored).containsOnlyKeys("weir");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[{'name': 'bare', 'match': {}}]", "'{}'", "null"})
    void whatIsPostedMeanwhileAndIsNoObjectStopsNoStartAndLosesNoPolicy(String posted) throws JsonProcessingException {
        post(GOOD);
        source.stop();
        post(posted);
        start();

        assertGoodPolicyHolds();
        assertThat(source.warnings()).singleElement().asString().endsWith("policy: must be an object");
    }

    @Test
    void aFirstPolicyThatAnotherNodeTakesEndsTheRefusalHere() throws JsonProcessingException {
        assertThatThrownBy(() -> post(BAD)).hasMessageStartingWith("classes[0].cap");

        Config<?> good = registry.config("weir", JSON.readTree(GOOD.replace('\'', '"')));
        registry.listener.event(
                new NetworkConfigEvent(NetworkConfigEvent.Type.CONFIG_ADDED, APP, good, null, good.getClass()));

        assertGoodPolicyHolds();
        assertThat(source.warnings()).isEmpty();
    }

    @Test
    void aPolicyThatIsDeletedMeanwhileStaysDeleted() throws JsonProcessingException {
        post(GOOD);
        source.stop();
        registry.stored.remove("weir");
        start();

        assertThat(source.current()).isSameAs(Policy.none());
    }

    /** Like ONOS, it checks what has a factory, stores the rest unchecked, and drops it later if it proves bad. */
    @SuppressWarnings({"rawtypes", "unchecked"})
    private static final class Registry extends NetworkConfigRegistryAdapter {
        private final Map<String, JsonNode> stored = new HashMap<>();
        private final Map<String, ConfigFactory> factories = new HashMap<>();
        private NetworkConfigListener listener;

        @Override
        public void addListener(NetworkConfigListener added) {
            listener = added;
        }

        @Override
        public void registerConfigFactory(ConfigFactory factory) {
            factories.put(factory.configKey(), factory);
            JsonNode pending = stored.remove(factory.configKey());
            checkArgument(pending == null || pending.isObject());
            try {
                if (pending != null) {
                    applyConfig("apps", APP, factory.configKey(), pending);
                }
            } catch (RuntimeException refused) {
                assertThat(stored).doesNotContainKey(factory.configKey());
            }
        }

        @Override
        public void unregisterConfigFactory(ConfigFactory factory) {
            factories.remove(factory.configKey());
        }

        @Override
        public <S, C extends Config<S>> C applyConfig(String subjects, S subject, String key, JsonNode json) {
            Config config = factories.containsKey(key) ? config(key, json) : null;
            assertThat(config == null || config.isValid()).isTrue();
            boolean added = stored.put(key, json) == null;
            if (config != null) {
                listener.event(new NetworkConfigEvent(added ? NetworkConfigEvent.Type.CONFIG_ADDED
                        : NetworkConfigEvent.Type.CONFIG_UPDATED, APP, config, null, config.getClass()));
            }
            return (C) config;
        }

        @Override
        public <S, C extends Config<S>> C applyConfig(S subject, Class<C> type, JsonNode json) {
            return applyConfig("apps", subject, key(type), json);
        }

        @Override
        public <S, C extends Config<S>> C getConfig(S subject, Class<C> type) {
            return stored.containsKey(key(type)) ? (C) config(key(type), stored.get(key(type))) : null;
        }

        @Override
        public <S, C extends Config<S>> void removeConfig(S subject, Class<C> type) {
            stored.remove(key(type));
        }

        private String key(Class<?> type) {
            return factories.values().stream().filter(factory -> factory.configClass() == type).findAny()
                    .orElseThrow().configKey();
        }

        private Config config(String key, JsonNode json) {
            Config config = factories.get(key).createConfig();
            config.init(APP, key, json, JSON, null);
            return config;
        }
    }
}
