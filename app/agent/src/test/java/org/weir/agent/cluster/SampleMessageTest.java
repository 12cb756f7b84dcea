package org.weir.agent.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.MeterSample;
import org.weir.agent.model.PortSample;
import org.weir.agent.model.Sample;

class SampleMessageTest {

    @Test
    void aSampleArrivesWholeAndOnTheLeadersClock() {
        Sample sent = new Sample.Builder().device(DeviceId.deviceId("of:1")).endMillis(990).spanMillis(200)
                .putMeters("f", MeterSample.of(30, 20, 9, 150)).putPorts(0xFFFFFFFEL, PortSample.of(1.5, 2)).build();

        byte[] bytes = Json.encode(SampleMessage.of(sent, 1000));

        assertThat(Json.decode(bytes, SampleMessage.class).arrivedAt(5000))
                .isEqualTo(new Sample.Builder().from(sent).endMillis(4990).build());
    }
}
