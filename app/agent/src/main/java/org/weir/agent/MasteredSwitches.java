package org.weir.agent;

import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.weir.agent.enforce.Enforcer;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.observe.Observer;
import org.weir.agent.observe.counters.CounterChannel;
import org.weir.agent.observe.counters.SampledSwitches;

/** Joins what the observer and the enforcer know of this node's switches, for the sampler. */
final class MasteredSwitches implements SampledSwitches {

    private final Observer observer;
    private final Enforcer enforcer;
    private final Supplier<@Nullable CounterChannel> channel;

    MasteredSwitches(Observer observer, Enforcer enforcer, Supplier<@Nullable CounterChannel> channel) {
        this.observer = observer;
        this.enforcer = enforcer;
        this.channel = channel;
    }

    @Override
    public Set<DeviceId> mastered() {
        return enforcer.reports().keySet();
    }

    @Override
    public boolean isLinked(DeviceId device) {
        return observer.isLinked(device);
    }

    @Override
    public Map<Long, String> flowsByMeter(DeviceId device) {
        return enforcer.flowsByMeter(device);
    }

    @Override
    public double limit(DeviceId device, String flowId) {
        SwitchReport report = enforcer.reports().get(device);
        MeterState meter = report == null ? null : report.meters().get(flowId);
        return meter == null ? 0 : meter.limit();
    }

    @Override
    public @Nullable CounterChannel channel() {
        return channel.get();
    }
}
