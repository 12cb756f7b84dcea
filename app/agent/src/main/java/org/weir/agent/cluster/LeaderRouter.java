package org.weir.agent.cluster;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Throwables;
import com.google.common.collect.Maps;
import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onosproject.cluster.NodeId;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;
import org.weir.api.Page;
import org.weir.api.WeirException;
import org.weir.api.WeirService;

/** Carries every call of {@link WeirService} to the leader, so that each node gives the same answer. */
public final class LeaderRouter {

    private static final MessageSubject CALL = new MessageSubject("weir-call");
    /** A cycle on command may wait for another, and each may use the longest budget. */
    private static final Duration SOLVE_PATIENCE = Duration.ofSeconds(150);
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final Set<String> SOLVING = Set.of("optimize", "preview");
    private static final Map<String, Method> METHODS =
            Maps.uniqueIndex(Arrays.asList(WeirService.class.getMethods()), Method::getName);

    private final ClusterCommunicationService messages;
    private final Election election;
    private final Supplier<@Nullable WeirService> local;

    /** {@code local} gives this node's service while it leads, and null at other times. */
    public LeaderRouter(ClusterCommunicationService messages, Election election,
                        Supplier<@Nullable WeirService> local) {
        this.messages = messages;
        this.election = election;
        this.local = local;
    }

    public void start(Executor executor) {
        Function<JsonNode, ObjectNode> handler = this::answer;
        messages.addSubscriber(CALL, bytes -> Json.decode(bytes, JsonNode.class), handler, Json::encode, executor);
    }

    public void stop() {
        messages.removeSubscriber(CALL);
    }

    /** Returns the leader's service, wherever it runs now. */
    public WeirService leader() {
        NodeId leader = election.remoteLeader();
        if (leader == null) {
            return localLeader();
        }
        return Reflection.newProxy(WeirService.class, (proxy, method, arguments) ->
                call(leader, method, arguments == null ? List.of() : Arrays.asList(arguments)));
    }

    private WeirService localLeader() {
        WeirService service = local.get();
        if (service == null) {
            throw unavailable("Weir has no leader at the moment; the limits stay as they are");
        }
        return service;
    }

    private Object call(NodeId leader, Method method, List<Object> arguments) {
        Duration patience = SOLVING.contains(method.getName()) ? SOLVE_PATIENCE : PATIENCE;
        JsonNode reply;
        try {
            reply = messages.sendAndReceive(Map.of("method", method.getName(), "arguments", arguments), CALL,
                            Json::encode, bytes -> Json.decode(bytes, JsonNode.class), leader, patience)
                    .get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw unavailable("Weir's leader, node " + leader + ", does not answer: " + Throwables.getRootCause(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable("Interrupted while waiting for Weir's leader");
        }
        if (reply.has("error")) {
            throw new WeirException(WeirException.Kind.valueOf(reply.path("kind").asText()),
                    reply.path("error").asText());
        }
        return read(reply.path("value"), Json.MAPPER.constructType(method.getGenericReturnType()));
    }

    private static Object read(JsonNode value, JavaType type) {
        if (!type.hasRawClass(Page.class)) {
            return Json.MAPPER.convertValue(value, type);
        }
        // The Jackson in ONOS loses a type parameter on its way through a builder.
        Page.Builder<Object> page =
                new Page.Builder<>().total(value.path("total").asInt()).offset(value.path("offset").asInt());
        value.path("items").forEach(item -> page.addItems(read(item, type.containedType(0))));
        value.path("warnings").forEach(warning -> page.addWarnings(warning.asText()));
        return page.build();
    }

    private ObjectNode answer(JsonNode request) {
        ObjectNode reply = Json.MAPPER.createObjectNode();
        try {
            return reply.putPOJO("value", invoke(request));
        } catch (ReflectiveOperationException | RuntimeException e) {
            Throwable cause = e instanceof InvocationTargetException ? Objects.requireNonNull(e.getCause()) : e;
            WeirException refusal = cause instanceof WeirException ? (WeirException) cause
                    : unavailable("Weir's leader failed: " + cause);
            return reply.put("kind", refusal.kind().name()).put("error", refusal.getMessage());
        }
    }

    private Object invoke(JsonNode request) throws ReflectiveOperationException {
        String name = request.path("method").asText();
        Method method = METHODS.get(name);
        if (method == null) {
            throw new NoSuchMethodException(name);
        }
        Class<?>[] types = method.getParameterTypes();
        Object[] arguments = new Object[types.length];
        Arrays.setAll(arguments, i -> Json.MAPPER.convertValue(request.path("arguments").get(i), types[i]));
        return method.invoke(localLeader(), arguments);
    }

    private static WeirException unavailable(String message) {
        return new WeirException(WeirException.Kind.UNAVAILABLE, message);
    }
}
