package org.weir.agent.cluster;

import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.mockito.Answers;
import org.onosproject.cluster.Leader;
import org.onosproject.cluster.Leadership;
import org.onosproject.cluster.LeadershipService;
import org.onosproject.cluster.NodeId;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;
import org.onosproject.store.service.ConsistentMap;
import org.onosproject.store.service.ConsistentMapBuilder;
import org.onosproject.store.service.MapEvent;
import org.onosproject.store.service.MapEventListener;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;

/** Nodes in one JVM that share a map, an election and a message bus. Everything runs on the caller's thread. */
public final class FakeCluster {

    private final Map<String, Versioned<byte[]>> entries = new HashMap<>();
    private final List<MapEventListener<String, byte[]>> listeners = new ArrayList<>();
    private final StorageService storage = mock(StorageService.class);
    private final Map<NodeId, Map<MessageSubject, UnaryOperator<byte[]>>> handlers = new HashMap<>();
    private final Map<NodeId, Leader> leaderSeenBy = new HashMap<>();
    private long version;
    private long elections;

    @SuppressWarnings("unchecked")
    public FakeCluster() {
        ConsistentMap<String, byte[]> map = mock(ConsistentMap.class);
        when(map.entrySet()).thenReturn(entries.entrySet());
        when(map.keySet()).thenReturn(entries.keySet());
        when(map.remove(any())).thenAnswer(call -> entries.remove(call.<String>getArgument(0)));
        doAnswer(call -> listeners.add(call.getArgument(0))).when(map).addListener(any(), any());
        when(map.computeIf(any(), any(), any())).thenAnswer(call -> {
            String key = call.getArgument(0);
            byte[] old = Versioned.valueOrNull(entries.get(key));
            if (call.<Predicate<byte[]>>getArgument(1).test(old)) {
                put(key, call.<BiFunction<String, byte[], byte[]>>getArgument(2).apply(key, old));
            }
            return entries.get(key);
        });
        ConsistentMapBuilder<String, byte[]> builder = mock(ConsistentMapBuilder.class, Answers.RETURNS_SELF);
        when(builder.build()).thenReturn(map);
        when(storage.<String, byte[]>consistentMapBuilder()).thenReturn(builder);
    }

    void put(String key, byte[] value) {
        Versioned<byte[]> old = entries.put(key, new Versioned<>(value, ++version));
        listeners.forEach(listener -> listener.event(new MapEvent<>(SharedState.MAP_NAME, key, entries.get(key), old)));
    }

    /** Stops the events that nodes get from the map, as the loss of their sessions with the store does. */
    void dropListeners() {
        listeners.clear();
    }

    /** Tells these nodes, and no others, of a new leader. */
    public void elect(String leader, long term, String... told) {
        elections++;
        for (String node : told) {
            leaderSeenBy.put(NodeId.nodeId(node), new Leader(NodeId.nodeId(leader), term, elections));
        }
    }

    public Election election(String node) {
        LeadershipService service = mock(LeadershipService.class);
        when(service.getLeadership(any())).thenAnswer(call ->
                new Leadership(call.getArgument(0), leaderSeenBy.get(NodeId.nodeId(node)), List.of()));
        return new Election(service, NodeId.nodeId(node));
    }

    public SharedState state(String node) {
        ScheduledExecutorService inline = mock(ScheduledExecutorService.class, call -> {
            call.<Runnable>getArgument(0).run();
            return null;
        });
        return new SharedState(storage, election(node), inline);
    }

    ClusterCommunicationService messages(String node) {
        return mock(ClusterCommunicationService.class, call -> {
            if (call.getMethod().getName().equals("sendAndReceive")) {
                UnaryOperator<byte[]> handler =
                        handlers.getOrDefault(call.<NodeId>getArgument(4), Map.of()).get(call.getArgument(1));
                if (handler == null) {
                    return CompletableFuture.failedFuture(new IOException("connection refused"));
                }
                return CompletableFuture.completedFuture(call.<Function<Object, byte[]>>getArgument(2).andThen(handler)
                        .andThen(call.<Function<byte[], Object>>getArgument(3)).apply(call.getArgument(0)));
            }
            if (call.getArguments().length == 5) {
                handlers.computeIfAbsent(NodeId.nodeId(node), key -> new HashMap<>()).put(call.getArgument(0),
                        call.<Function<byte[], Object>>getArgument(1)
                                .andThen(call.<Function<Object, Object>>getArgument(2))
                                .andThen(call.<Function<Object, byte[]>>getArgument(3))::apply);
            }
            return null;
        });
    }
}
