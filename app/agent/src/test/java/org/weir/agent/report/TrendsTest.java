package org.weir.agent.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.weir.agent.model.Flow;
import org.weir.agent.plan.Scene;
import org.weir.api.FlowReading;

class TrendsTest {

    private final Scene scene = new Scene(20).flows("first", "second");
    private Trends trends = new Trends();

    private void recordAt(long seconds) {
        trends.record(1000 * seconds, scene.allocation, scene.estimate, true);
    }

    private List<Long> seconds(String flow) {
        return List.of(trends.of(flow).stream().map(reading -> reading.timeMillis() / 1000).toArray(Long[]::new));
    }

    @Test
    void followsAFlowsFigures() {
        scene.cycle();
        recordAt(1);
        scene.sends("first", 30).sends("second", 2).cycle();
        recordAt(2);

        assertThat(trends.of("first").get(0))
                .extracting(FlowReading::offered, FlowReading::limit, FlowReading::measured)
                .containsExactly(null, 20.0, null);
        FlowReading first = trends.of("first").get(1);
        assertThat(first.offered()).isEqualTo(30);
        assertThat(first.measured()).isEqualTo(20);
        assertThat(first.limit()).isCloseTo(scene.limit("first"), withinPercentage(0.1));
        assertThat(trends.of("second").get(1).demand())
                .isCloseTo(scene.share("second").demand(), withinPercentage(0.1));
        assertThat(trends.of("unknown")).isEmpty();
    }

    @Test
    void showsTheLimitOnTheSwitchWhileCyclesAreNotApplied() {
        scene.fixedShares().cycle().classes("{'name': 'low', 'match': {}, 'cap': 1}").dryCycle();
        trends.record(0, scene.allocation, scene.estimate, false);

        assertThat(scene.limit("first")).isEqualTo(1);
        assertThat(trends.of("first")).extracting(FlowReading::limit).containsExactly(10.0);
    }

    @Test
    void keepsAFlowsPastWhileOthersMoveItAndWhileItIsAway() {
        scene.fixedShares().classes("{'name': 'low', 'match': {'intentKey': 'first'}, 'cap': 1}").cycle();
        recordAt(1);
        Flow first = scene.flows.remove("first");
        scene.cycle();
        recordAt(2);
        scene.flows("third").flows.put("first", first);
        scene.cycle();
        recordAt(3);

        assertThat(trends.of("first")).extracting(FlowReading::limit).containsExactly(1.0, null, 1.0);
        assertThat(trends.of("second")).extracting(FlowReading::limit).containsExactly(19.0, 20.0, 9.5);
        assertThat(seconds("third")).containsExactly(3L);
    }

    @Test
    void notesOnceASecondAndForgetsAfterFiveMinutes() {
        scene.cycle();
        for (long millis = 0; millis <= 400_000; millis += 250) {
            trends.record(millis, scene.allocation, scene.estimate, true);
        }
        assertThat(seconds("first")).hasSize(301).startsWith(100L, 101L).endsWith(400L);
    }

    @Test
    void notesManyFlowsLessOftenAndNeverHoldsMoreThanItsBound() {
        trends = new Trends(20);
        scene.cycle();
        for (int second = 0; second <= 600; second++) {
            recordAt(second);
        }
        assertThat(seconds("first")).hasSize(10).startsWith(330L, 360L).endsWith(600L);

        scene.flows("3", "4", "5", "6").cycle();
        recordAt(690);
        assertThat(seconds("first")).hasSize(1 + (20 - 6) / 2).endsWith(690L);
    }

    @Test
    void staysInOrderWhenTheClockIsSetBack() {
        scene.cycle();
        List.of(10, 20, 30, 15, 16).forEach(this::recordAt);
        assertThat(seconds("first")).containsExactly(10L, 15L, 16L);
    }

    @Test
    void packsAnyRateToWithinATenthOfAPercent() {
        for (double rate = 0.001; rate < 2e6; rate *= 1.01) {
            assertThat(Snapshot.unpack(Snapshot.pack(rate))).isCloseTo(rate, withinPercentage(0.1));
        }
        assertThat(Snapshot.unpack(Snapshot.pack(0))).isZero();
        assertThat(Snapshot.unpack(Snapshot.pack(1e300))).isGreaterThan(2e6);
        assertThat(Snapshot.unpack(Snapshot.pack(Double.POSITIVE_INFINITY))).isNull();
    }
}
