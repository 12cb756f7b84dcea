package org.weir.agent.enforce.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.agent.enforce.Rig.DEVICE;

import com.google.common.collect.Lists;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.weir.agent.enforce.meter.HeldMeter.Agreement;
import org.weir.agent.enforce.meter.HeldMeter.Presence;
import org.weir.agent.enforce.meter.MeterWrite.Action;
import org.weir.agent.enforce.meter.MeterWrite.Urgency;

/** The lists of writes for what a switch's meters should be and are. Rates are in Mbit/s. */
class MeterDiffTest {

    private final MeterConditions.Builder conditions = new MeterConditions.Builder().device(DEVICE).maxMeters(100)
            .room(10).vacancies(5).draining(false).rulesAtRest(true).changeable(true).readable(true);

    @Test
    void takesEachFlowOneStepTowardItsLimit() {
        assertThat(writes(flow(5, held(1, 5)), flow(4, held(2, 5)), flow(6, held(3, 5)), flow(7, null),
                flow(0, held(5, 5)), flow(0, null))).containsExactly(
                "DECREASE CHANGE 2 to 4.0", "INCREASE CHANGE 3 to 6.0", "FIRST_LIMIT CREATE 0 to 7.0",
                "INCREASE LIFT 5 to 0.0");
    }

    @Test
    void aWriteNamesItsSwitchFlowAndRank() {
        assertThat(MeterDiff.writes(List.of(flow(4, held(2, 5)).flowId("a").rank(7).build()), conditions.build()))
                .containsExactly(new MeterWrite.Builder().device(DEVICE).action(Action.CHANGE).urgency(Urgency.DECREASE)
                        .flowId("a").rank(7).meterId(2).setting(setting(4)).build());
    }

    @Test
    void aNewBurstAloneWaitsForDecreases() {
        assertThat(writes(flow(5, held(1, 5).withWritten(new MeterSetting(5_000, 530)))))
                .containsExactly("INCREASE CHANGE 1 to 5.0");
    }

    @Test
    void aMeterThatMayHoldAnythingIsWrittenAsADecrease() {
        assertThat(writes(flow(9, held(1, 5).withAgreement(Agreement.DIFFERS))))
                .containsExactly("DECREASE CHANGE 1 to 9.0");
    }

    @Test
    void anInheritedMeterIsReadBeforeItIsWritten() {
        FlowMeters.Builder flow = flow(4, held(1, 5).withAgreement(Agreement.INHERITED));
        assertThat(writes(flow)).isEmpty();

        conditions.readable(false);
        assertThat(writes(flow)).containsExactly("DECREASE CHANGE 1 to 4.0");
    }

    @Test
    void createsMetersOnlyForInstalledIntentsAndIntoVacancies() {
        conditions.vacancies(1);

        assertThat(writes(flow(1, null).forwarding(false), flow(2, null), flow(3, null)))
                .containsExactly("FIRST_LIMIT CREATE 0 to 2.0");
    }

    @Test
    void flowsBeyondTheRoomGiveUpTheirMeters() {
        conditions.room(1).vacancies(0);

        assertThat(writes(flow(0, null), flow(5, held(1, 5)), flow(5, held(2, 5)), flow(5, null)))
                .containsExactly("INCREASE LIFT 2 to 5.0");
    }

    @Test
    void restoresALostMeterAndGivesUpOnOneThatStaysAway() {
        FlowMeters.Builder missing = flow(4, held(1, 5).withPresence(Presence.MISSING).withAbsentSince(700));
        assertThat(writes(missing, flow(5, held(2, 5)).replacement(held(3, 5).withPresence(Presence.AWAITED))))
                .containsExactly("DECREASE RESTORE 1 to 4.0", "DECREASE GIVE_UP 2 to 5.0 at 30000");

        conditions.changeable(false);
        assertThat(writes(missing)).containsExactly("DECREASE GIVE_UP 1 to 4.0 at 30700");
    }

    @Test
    void storesARateOnceItHasStoodAndTheStoreAllows() {
        HeldMeter behind = held(1, 5).withStored(setting(9)).withWrittenAt(4_100);

        assertThat(writes(flow(5, behind), flow(5, behind.withStorableAt(20_000)), flow(5, behind.withStored(null))))
                .containsExactly("TIDY STORE 1 to 5.0 at 7000", "TIDY STORE 1 to 5.0 at 20000");
    }

    @Test
    void replacesWhatCannotBeChangedAFewAtATime() {
        FlowMeters.Builder flow = flow(4, held(1, 5).withUnchangeable("refused"));
        conditions.vacancies(1);
        assertThat(writes(flow, flow)).containsExactly("DECREASE CREATE 0 to 4.0, strain 1.0");

        conditions.vacancies(5).rulesAtRest(false).addSpares(held(7, 1), held(8, 1));
        assertThat(writes(flow, flow, flow)).hasSize(2);
    }

    @Test
    void aFullSwitchLiftsOneLimitToMakeRoomForAReplacement() {
        FlowMeters.Builder flow = flow(4, held(1, 5));
        conditions.changeable(false).vacancies(0);
        assertThat(writes(flow, flow)).containsExactly("DECREASE LIFT 1 to 4.0, strain 1.0");

        conditions.draining(true);
        assertThat(writes(flow)).isEmpty();
    }

    @Test
    void removesSparesOnlyWhileNoRuleIsUnderWay() {
        conditions.addSpares(held(100, 1).withSpareUntil(3_000), held(101, 1).withSpareUntil(3_000));
        assertThat(writes()).containsExactly("TIDY DELETE 100 to 1.0 at 3000", "TIDY PURGE 101 to 1.0");

        conditions.changeable(false).room(60).vacancies(10);
        assertThat(writes()).startsWith("TIDY WITHDRAW 100 to 1.0 at 3000, strain 1.5");

        conditions.rulesAtRest(false);
        assertThat(writes()).isEmpty();
    }

    private List<String> writes(FlowMeters.Builder... flows) {
        return Lists.transform(MeterDiff.writes(Lists.transform(List.of(flows), FlowMeters.Builder::build),
                conditions.build()), write -> write.urgency() + " " + write.action() + " " + write.meterId() + " to "
                + write.setting().limit() + (write.notBefore() > 0 ? " at " + write.notBefore() : "")
                + (write.strain() > 0 ? ", strain " + write.strain() : ""));
    }

    private static FlowMeters.Builder flow(double limit, HeldMeter meter) {
        return new FlowMeters.Builder().flowId("f").rank(0).forwarding(true).meter(meter)
                .wanted(limit > 0 ? setting(limit) : null);
    }

    private static HeldMeter held(long id, double limit) {
        return HeldMeter.awaited(id, setting(limit), Agreement.AGREES, 0).seenByOnos(setting(limit));
    }

    private static MeterSetting setting(double limit) {
        return MeterSetting.of(limit, 500);
    }
}
