package org.weir.agent.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.weir.agent.plan.Scene.device;
import static org.weir.agent.plan.Scene.link;

import org.junit.jupiter.api.Test;
import org.weir.agent.model.Limit;
import org.weir.agent.model.MeterSample;
import org.weir.agent.model.Sample;

/** Which changes are worth the bucket that a write refills. Two flows share 20 Mbit/s. */
class RewriteTest {
    private static final double FLOOD = 30;
    private static final double HALF = 10;

    private final Scene scene = new Scene(20).flows("a", "b");

    /** Has both flood for a second, and their meters pass so much. */
    private void flood(double passed) {
        for (int sample = 0; sample < 5; sample++) {
            scene.now += 200;
            MeterSample meter = MeterSample.of(FLOOD, FLOOD - passed, HALF, 200);
            scene.samples.add(new Sample.Builder().device(device(0)).endMillis(scene.now).spanMillis(200)
                    .putMeters("a", meter).putMeters("b", meter).build());
        }
        scene.cycle();
    }

    private void assertLimitAt(double capacity, double limit) {
        scene.changeArc(link(0), arc -> arc.capacity(capacity));
        assertThat(scene.cycle().limit("a")).as("of %s", capacity).isCloseTo(limit, within(0.01));
    }

    @Test
    void aFloodsFallMustSaveItsBucketWithinFiveSeconds() {
        flood(HALF);

        assertLimitAt(19.85, HALF);
        assertLimitAt(19.7, 9.85);
    }

    @Test
    void anOverdrawnFlowsRiseMustEarnItsOverdraftWithinFiveSeconds() {
        flood(HALF);
        assertLimitAt(21, 10.5);
        assertLimitAt(20, HALF);

        flood(2 * HALF);

        assertLimitAt(23, HALF);
        assertLimitAt(24.5, 12.25);
    }

    @Test
    void aLimitThatIsStillOnItsWayIsNotAskedForAnewOverATrifle() {
        scene.fixedShares().dryCycle();
        scene.changeArc(link(0), arc -> arc.capacity(20.4));

        scene.dryCycle();

        assertThat(scene.limit("a")).isCloseTo(HALF, within(0.01));
    }

    @Test
    void floodsAndFlowsUnderATotalCapGetSmallBuckets() {
        scene.flows("pooled", "plain").classes("{'name': 'p', 'match': {'intentKey': 'pooled'}, 'totalCap': 5}");

        flood(HALF);

        assertThat(scene.allocation.limits().get(device(0))).extracting(Limit::flowId, Limit::burstMillis)
                .containsExactlyInAnyOrder(tuple("a", 50L), tuple("b", 50L), tuple("pooled", 100L), tuple("plain", 0L));
    }
}
