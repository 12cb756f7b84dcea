package org.weir.agent.observe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.Key;
import org.weir.agent.model.UninstalledIntent;

/** The intents that have no rules. Only a failure, or its end, is news that is worth a cycle. */
final class UninstalledIntents {

    private final Map<Key, UninstalledIntent> byKey = new LinkedHashMap<>();

    /** Notes where an intent has come to rest, and tells whether that is news. */
    synchronized boolean put(Intent intent, IntentState state) {
        return hasFailed(byKey.put(intent.key(), describe(intent, state))) != (state == IntentState.FAILED);
    }

    /** Notes a state that will pass. ONOS retries a failed intent every few seconds, and it stays failed meanwhile. */
    synchronized void putPassing(Intent intent, IntentState state) {
        byKey.compute(intent.key(), (key, old) -> hasFailed(old) ? old : describe(intent, state));
    }

    /** Forgets an intent, and tells whether that is news. */
    synchronized boolean remove(Key key) {
        return hasFailed(byKey.remove(key));
    }

    synchronized List<Key> keys() {
        return List.copyOf(byKey.keySet());
    }

    synchronized List<UninstalledIntent> all() {
        return List.copyOf(byKey.values());
    }

    private static boolean hasFailed(@Nullable UninstalledIntent intent) {
        return intent != null && intent.state() == IntentState.FAILED;
    }

    private static UninstalledIntent describe(Intent intent, IntentState state) {
        return new UninstalledIntent.Builder().app(intent.appId().name()).intentKey(intent.key().toString())
                .state(state).build();
    }
}
