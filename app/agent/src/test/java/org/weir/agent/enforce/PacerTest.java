package org.weir.agent.enforce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.agent.enforce.Rig.DEVICE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weir.agent.enforce.meter.MeterSetting;
import org.weir.agent.enforce.meter.MeterWrite;
import org.weir.agent.enforce.meter.MeterWrite.Action;
import org.weir.agent.enforce.meter.MeterWrite.Urgency;

/** Which of the due writes go out, and in which order. */
class PacerTest {

    private static final MeterWrite DECREASE = write(Action.CHANGE, Urgency.DECREASE, 0);
    private static final MeterWrite INCREASE = write(Action.CHANGE, Urgency.INCREASE, 0);
    private static final MeterWrite FIRST = write(Action.CREATE, Urgency.FIRST_LIMIT, 0);
    private static final MeterWrite REPLACEMENT = write(Action.CREATE, Urgency.DECREASE, 1);
    private static final MeterWrite STORE = write(Action.STORE, Urgency.TIDY, 0);

    private final Pacer pacer = new Pacer();

    @Test
    void sendsByUrgency() {
        assertThat(pacer.next(List.of(STORE, INCREASE, FIRST, DECREASE), true, 200, 0))
                .containsExactly(DECREASE, FIRST, INCREASE, STORE);
        assertThat(pacer.behind()).isFalse();
    }

    @Test
    void aBusyStoreHoldsUpAnIncreaseOnlyThroughADecrease() {
        assertThat(pacer.next(List.of(STORE, INCREASE, FIRST), false, 200, 0)).containsExactly(INCREASE);
        assertThat(pacer.next(List.of(INCREASE, REPLACEMENT, DECREASE), false, 200, 0)).containsExactly(DECREASE);
        assertThat(pacer.behind()).isTrue();
    }

    @Test
    void tidyingGoesATickAtATimeAndLeavesHalfOfTheAllowance() {
        List<MeterWrite> stores = Collections.nCopies(500, STORE);

        assertThat(IntStream.range(0, 6).map(call -> pacer.next(stores, true, 200, 0).size()))
                .containsExactly(20, 20, 20, 20, 20, 0);
        assertThat(pacer.next(Collections.nCopies(500, DECREASE), true, 200, 0)).hasSize(100);
        assertThat(pacer.next(Collections.nCopies(500, DECREASE), true, 200, 100)).hasSize(20);
    }

    @Test
    void writesThatMakeOnosPollHaveASlowerPace() {
        List<MeterWrite> replacements = Collections.nCopies(20, REPLACEMENT);

        assertThat(pacer.next(replacements, true, 200, 0)).hasSize(4);
        assertThat(pacer.next(replacements, true, 200, 500)).hasSize(2);
    }

    @Test
    void afterHalfAMinuteBehindEachUrgencyGetsItsTurn() {
        List<MeterWrite> due = List.of(DECREASE, DECREASE, FIRST, INCREASE, STORE);
        List<MeterWrite> sent = new ArrayList<>();
        IntStream.range(60, 94).forEach(second -> sent.addAll(pacer.next(due, true, 1, 1_000L * second)));

        assertThat(sent.subList(0, 30)).containsOnly(DECREASE);
        assertThat(sent.subList(30, 34)).containsExactly(FIRST, INCREASE, STORE, DECREASE);
    }

    private static MeterWrite write(Action action, Urgency urgency, double strain) {
        return new MeterWrite.Builder().device(DEVICE).action(action).urgency(urgency).flowId("f").rank(0).meterId(1)
                .setting(MeterSetting.OTHER).strain(strain).build();
    }
}
