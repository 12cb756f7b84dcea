package org.weir.agent.cluster;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.Map;
import org.immutables.value.Value;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.MeterSample;
import org.weir.agent.model.PortSample;
import org.weir.agent.model.Sample;

/** A {@link Sample} on its way to the leader. It has an age in place of a time, since the nodes' clocks may differ. */
@Value.Immutable(copy = false)
@Value.Style(visibility = Value.Style.ImplementationVisibility.PACKAGE, overshadowImplementation = true,
        jdkOnly = true)
@JsonSerialize(as = ImmutableSampleMessage.class)
@JsonDeserialize(builder = SampleMessage.Builder.class)
interface SampleMessage {

    String device();

    long ageMillis();

    long spanMillis();

    Map<String, MeterSample> meters();

    Map<Long, PortSample> ports();

    static SampleMessage of(Sample sample, long nowMillis) {
        return new Builder().device(sample.device().toString()).ageMillis(nowMillis - sample.endMillis())
                .spanMillis(sample.spanMillis()).meters(sample.meters()).ports(sample.ports()).build();
    }

    default Sample arrivedAt(long nowMillis) {
        return new Sample.Builder().device(DeviceId.deviceId(device())).endMillis(nowMillis - ageMillis())
                .spanMillis(spanMillis()).meters(meters()).ports(ports()).build();
    }

    /** Builds the value. */
    final class Builder extends ImmutableSampleMessage.Builder {
    }
}
