package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.agent.plan.Scene.device;
import static org.weir.agent.plan.Scene.link;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.MeterSample;
import org.weir.agent.model.PortSample;
import org.weir.agent.model.Sample;
import org.weir.agent.plan.Scene;
import org.weir.api.ArcInfo.CapacitySource;

/** A switch times its ports but not its meters, so a steady flow seems to swing while its port stays flat. */
class BlurTest {
    private static final double PORT_SPEED = 60;
    private static final double RATE = 50;
    private static final double ROUNDED = 32;
    private static final int SPAN_MILLIS = 200;
    private static final long IDLE_PORT = 2;

    private final Scene scene = new Scene().flow("steady", 0, 0);
    private final List<ArcId> path = scene.flows.get("steady").path();

    @ParameterizedTest
    @ValueSource(ints = {4, 15, 40})
    void lateRepliesTeachNoCapacityAndShowNoOthers(int mostDelayMillis) {
        path.forEach(id -> scene.changeArc(id, arc -> arc.capacity(PORT_SPEED)
                .capacitySource(CapacitySource.PORT_SPEED)));
        Random random = new Random(mostDelayMillis);
        double lastDelay = 0;

        for (int reading = 0; reading < 500; reading++) {
            double delay = mostDelayMillis * random.nextDouble();
            read(RATE * (SPAN_MILLIS + delay - lastDelay) / SPAN_MILLIS, (double) mostDelayMillis / SPAN_MILLIS);
            lastDelay = delay;

            assertThat(scene.cycle().limit("steady")).as("after reading %d", reading).isEqualTo(PORT_SPEED);
        }
    }

    /** The switch rounds both limits up, so its full port drops what the meters pass beyond it. */
    @ParameterizedTest
    @ValueSource(ints = {4, 15, 40})
    void whatMeteredFlowsLoseInAQueueIsNotTheOthersTraffic(int mostDelayMillis) {
        Scene shared = new Scene(PORT_SPEED).flows("one", "two");
        Random random = new Random(mostDelayMillis);
        double lastDelay = 0;

        for (int reading = 0; reading < 500; reading++) {
            double delay = mostDelayMillis * random.nextDouble();
            double stretch = (SPAN_MILLIS + delay - lastDelay) / SPAN_MILLIS;
            lastDelay = delay;
            shared.now += SPAN_MILLIS;
            Sample.Builder sample = new Sample.Builder().device(device(0)).endMillis(shared.now).spanMillis(SPAN_MILLIS)
                    .putPorts(link(0).src().port().toLong(), PortSample.of(PORT_SPEED, 0));
            shared.flows.forEach((id, flow) -> sample.putPorts(flow.ingress().port().toLong(), PortSample.of(0, RATE))
                    .putMeters(id, MeterSample.of(stretch * RATE, stretch * (RATE - ROUNDED), PORT_SPEED / 2,
                            SPAN_MILLIS, mostDelayMillis / (stretch * SPAN_MILLIS))));
            shared.samples.add(sample.build());
            shared.cycle();

            assertThat(shared.allocation.arcs()).as("after reading %d", reading).allMatch(arc -> arc.others() == 0);
        }
    }

    /** Another port receives traffic that no rule forwards, so the switch does lose packets. */
    private void read(double seemsToSend, double blur) {
        scene.now += SPAN_MILLIS;
        scene.samples.add(new Sample.Builder().device(device(0)).endMillis(scene.now).spanMillis(SPAN_MILLIS)
                .putMeters("steady", MeterSample.of(seemsToSend, 0, PORT_SPEED, SPAN_MILLIS, blur))
                .putPorts(path.get(0).dst().port().toLong(), PortSample.of(RATE, RATE))
                .putPorts(IDLE_PORT, PortSample.of(0, RATE)).build());
    }
}
