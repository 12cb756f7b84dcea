package org.weir.agent.cluster;

import java.time.Clock;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.onosproject.cluster.NodeId;
import org.onosproject.net.DeviceId;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.model.Sample;
import org.weir.agent.model.SampleSource;

/** Carries the masters' samples to the leader, and its focus to them. A lost message is made up for by the next. */
public final class SampleRelay implements SampleSource {

    private static final Logger LOG = LoggerFactory.getLogger(SampleRelay.class);
    private static final MessageSubject SAMPLE = new MessageSubject("weir-sample");
    private static final MessageSubject FOCUS = new MessageSubject("weir-focus");

    private final ClusterCommunicationService messages;
    private final Election election;
    private final Consumer<Set<DeviceId>> localFocus;
    private final Clock clock;
    private volatile Consumer<Sample> listener = sample -> { };

    public SampleRelay(ClusterCommunicationService messages, Election election, Consumer<Set<DeviceId>> localFocus,
                       Clock clock) {
        this.messages = messages;
        this.election = election;
        this.localFocus = localFocus;
        this.clock = clock;
    }

    public void start(Executor executor) {
        Consumer<SampleMessage> onSample = message -> deliver(message.arrivedAt(clock.millis()));
        messages.addSubscriber(SAMPLE, bytes -> Json.decode(bytes, SampleMessage.class), onSample, executor);
        Consumer<String[]> onFocus = names ->
                localFocus.accept(Arrays.stream(names).map(DeviceId::deviceId).collect(Collectors.toSet()));
        messages.addSubscriber(FOCUS, bytes -> Json.decode(bytes, String[].class), onFocus, executor);
    }

    public void stop() {
        messages.removeSubscriber(FOCUS);
        messages.removeSubscriber(SAMPLE);
    }

    /** Hands a sample of one of this node's switches to the leader, wherever that is. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void toLeader(Sample sample) {
        NodeId leader = election.remoteLeader();
        if (leader == null) {
            deliver(sample);
        } else {
            messages.unicast(SampleMessage.of(sample, clock.millis()), SAMPLE, Json::encode, leader);
        }
    }

    private void deliver(Sample sample) {
        LOG.trace("{}", sample);
        listener.accept(sample);
    }

    @Override
    public void listen(Consumer<Sample> onSample) {
        listener = onSample;
    }

    @Override
    public void focus(Set<DeviceId> switches) {
        localFocus.accept(switches);
        messages.broadcast(switches.stream().map(DeviceId::toString).toArray(String[]::new), FOCUS, Json::encode);
    }
}
