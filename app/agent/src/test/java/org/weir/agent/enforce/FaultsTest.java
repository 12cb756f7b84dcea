package org.weir.agent.enforce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.agent.enforce.Rig.AUDIT;
import static org.weir.agent.enforce.Rig.DEVICE;
import static org.weir.agent.enforce.Rig.OTHER;
import static org.weir.agent.model.MeterState.Phase.BLOCKED;
import static org.weir.agent.model.MeterState.Phase.METERED;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.net.meter.DefaultMeterRequest;
import org.onosproject.net.meter.Meter;
import org.weir.agent.enforce.meter.MeterDiff;
import org.weir.agent.enforce.meter.MeterSetting;

/** Switches that refuse, round, forget or stall, and an ONOS that fails. */
class FaultsTest {

    private final Rig rig = new Rig();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSwitchThatRoundsIsNotWrittenToForEver(boolean inPlace) {
        rig.onos.offersProvider = inPlace;
        rig.device.rounding = setting -> new MeterSetting(setting.rate() + 1, 600);
        rig.limit(0.064);
        rig.runPolled(4 * AUDIT);
        assertThat(rig.device.log).isEmpty();

        rig.want(0.128);
        rig.runPolled(4 * AUDIT);
        assertThat(rig.sent("change meter") + rig.sent("add meter")).isBetween(1L, 2L);
        assertThat(rig.state(1).phase()).isEqualTo(METERED);
        assertThat(rig.state(1).reason()).isNull();
    }

    @Test
    void saysWhenTheSwitchHoldsQuiteAnotherRate() {
        rig.device.rounding = setting -> new MeterSetting(1_000, 600);
        rig.limit(10);

        assertThat(rig.state(1).reason()).isEqualTo("the switch holds 1000 kbit/s when asked for 10000");
    }

    @Test
    void aSwitchWithoutMetersIsSentNothing() {
        rig.device.maxMeters = 0;
        rig.limit(10);

        assertThat(rig.device.writes()).isEqualTo(1);
        assertThat(rig.report().fault()).contains("offers no meters");
        assertThat(rig.report().meterRoom()).isZero();
        assertThat(rig.state(1).phase()).isEqualTo(BLOCKED);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aSwitchMayComeBackWithFewerMeters(int offered) {
        rig.limit(10, 10, 10);
        rig.device.maxMeters = offered;
        restartSwitch();
        rig.runPolled(10_000);

        assertThat(rig.report().meterRoom()).isEqualTo(offered);
        assertThat(rig.device.meteredRules()).isEqualTo(offered);
        assertThat(rig.onos.meters.getAllMeters()).hasSize(offered);
        assertThat(rig.onos.rules.getFlowEntries(DEVICE)).hasSize(3 + offered);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRefusedMeterIsShownOnTheFlowAndRetriedEverMoreSlowly(boolean channel) {
        rig.onos.offersChannel = channel;
        rig.device.refusesMeters = true;
        rig.install(1);
        rig.want(10);
        rig.runPolled(60_000);
        assertThat(rig.state(1).phase()).isEqualTo(BLOCKED);
        assertThat(rig.state(1).reason()).isEqualTo("the switch refused its meter: bad band");
        assertThat(rig.sent("add meter")).isEqualTo(5);
        assertThat(rig.report().failures()).isEqualTo(5);
        assertThat(rig.report().warnings()).singleElement().asString().contains(DEVICE.toString(), "1 flow");
        assertThat(rig.onos.meters.getAllMeters()).isEmpty();

        rig.device.refusesMeters = false;
        rig.runPolled(10_000);
        assertThat(rig.held(1)).isEqualTo(10);
        assertThat(rig.state(1).reason()).isNull();
        assertThat(rig.report().warnings()).isEmpty();
    }

    @Test
    void aRefusedChangeIsMadeByReplacement() {
        rig.limit(10);
        rig.device.refusesChanges = true;
        rig.want(5);
        rig.runPolled(2 * AUDIT);

        assertThat(rig.device.log).containsExactly("change meter 1", "add meter 2", "add rule 2", "delete meter 1");
        assertThat(rig.held(1)).isEqualTo(5);
    }

    @Test
    void aRefusedRuleLeavesNothingBehind() {
        rig.device.refusesMeteredRules = true;
        rig.limit(10);

        assertThat(rig.state(1).reason()).isEqualTo("the switch refused its rule");
        assertThat(rig.device.meters).isEmpty();
    }

    @Test
    void aReusedIdDoesNotKeepItsOldRate() {
        rig.device.meters.put(1L, new MeterSetting(77, 77));
        rig.install(1);
        rig.device.log.clear();
        rig.want(10);
        rig.run(500);

        assertThat(rig.device.log).containsExactly("add meter 1", "change meter 1", "add rule 1");
        assertThat(rig.held(1)).isEqualTo(10);
    }

    @Test
    void runningOutOfIdsAffectsOneFlow() {
        rig.onos.offersChannel = false;
        rig.device.maxMeters = 1;
        rig.limit(10, 10);

        assertThat(rig.state(1).phase()).isEqualTo(METERED);
        assertThat(rig.state(2).reason()).endsWith("it has no meter id left for the switch");
    }

    @Test
    void givesOnosTheMeterFeaturesThatItLacks() {
        rig.onos.meters.featureless = true;
        rig.limit(10);

        assertThat(rig.held(1)).isEqualTo(10);
        assertThat(rig.warnings()).isEmpty();
    }

    @Test
    void blamesOnosWhenItHasLostTheSwitchsIds() {
        rig.device.maxMeters = 3;
        rig.onos.meters.loseIds(DEVICE, 3);
        rig.limit(10);

        assertThat(rig.state(1).reason()).startsWith("ONOS could not").contains("although the switch has room");
        assertThat(rig.report().warnings()).singleElement().asString().startsWith("ONOS could not create a meter");
    }

    @Test
    void choosesFreeIdsWhereOnosLeavesThatToApplications() {
        rig.onos.meters.userDefinedIndex = true;
        rig.device.maxMeters = 3;
        rig.onos.meters.submit(DefaultMeterRequest.builder().forDevice(DEVICE).fromApp(OTHER).withIndex(2L)
                .withBands(new MeterSetting(7_000, 600).bands()).add());
        rig.limit(10, 20);
        assertThat(List.of(rig.meterOf(1), rig.meterOf(2))).containsExactly(3L, 1L);

        rig.withdraw(1);
        rig.install(3);
        rig.want(0, 20, 30);
        rig.run(1_000);
        assertThat(rig.meterOf(3)).isEqualTo(3);
        assertThat(rig.storedLimits()).containsExactly(20.0, 7.0, 30.0);
    }

    @Test
    void aStoreThatTimesOutAtCreationIsNamedAndTriedAgainSoon() {
        rig.onos.meters.timingOut = true;
        rig.install(1);
        rig.want(10);
        rig.run(100);
        assertThat(rig.state(1).reason()).isEqualTo("ONOS could not create its meter: its meter store did not answer");

        rig.onos.meters.timingOut = false;
        rig.run(2_100);
        assertThat(rig.held(1)).isEqualTo(10);
    }

    @Test
    void aMeterThatPassesNothingIsLiftedUntilASettingChanges() {
        rig.limit(10, 10);
        for (long second = 1; second <= 3; second++) {
            long dropped = second * 1_000_000;
            rig.onos.tell(listener -> listener.counted(DEVICE, 1, 400 + dropped, dropped));
            rig.onos.tell(listener -> listener.counted(DEVICE, 2, 2 * dropped, dropped));
            rig.run(1_000);
        }
        rig.runPolled(10 * AUDIT);
        assertThat(rig.device.log).containsExactly("delete rule 1", "delete meter 1");
        assertThat(rig.state(1).phase()).isEqualTo(BLOCKED);
        assertThat(rig.state(1).reason()).startsWith("its meter dropped every packet");
        assertThat(rig.report().warnings()).singleElement().asString().contains("dropped every packet", "1 flow");

        rig.configure(rig.settings);
        rig.run(500);
        assertThat(rig.held(1)).isEqualTo(10);
    }

    @Test
    void aSlowMeterMayTakeLongToPassAPacket() {
        rig.limit(0.001);
        for (long second = 1; second <= 60; second++) {
            long dropped = second * 1_000_000;
            rig.onos.tell(listener -> listener.counted(DEVICE, 1, 400 + dropped, dropped));
            rig.run(1_000);
        }

        assertThat(rig.state(1).phase()).isEqualTo(METERED);
    }

    @Test
    void stopsWritingToAnIdThatHasLeftTheStore() {
        rig.limit(10);
        rig.storeStalled = true;
        rig.onos.meters.purge(rig.onos.meters.getAllMeters().iterator().next());
        rig.want(5);
        rig.run(1_000);

        assertThat(rig.device.log).containsExactly("delete rule 1");
    }

    @Test
    void restoresADeletedMeterAndItsRuleWithoutAPoll() {
        rig.limit(10);
        rig.device.deleteMeter(1);
        rig.run(500);

        assertThat(rig.held(1)).isEqualTo(10);
        assertThat(rig.state(1).phase()).isEqualTo(METERED);
    }

    @Test
    void repairsAnAlteredMeterEachTime() {
        rig.limit(10);
        for (int time = 0; time < 2; time++) {
            rig.device.meters.put(1L, new MeterSetting(99_000, 5_000));
            rig.run(5_000);
            assertThat(rig.held(1)).isEqualTo(10);
        }
    }

    @Test
    void replacesAMeterThatSomeoneWithdrew() {
        rig.limit(10);
        Meter meter = rig.onos.meters.getAllMeters().iterator().next();
        rig.onos.meters.withdraw(DefaultMeterRequest.builder().forDevice(DEVICE).fromApp(OTHER).remove(),
                meter.meterCellId());
        rig.run(1_000);

        assertThat(rig.held(1)).isEqualTo(10);
        assertThat(rig.onos.meters.getAllMeters()).hasSize(1);
    }

    @Test
    void resendsARuleThatLostItsMeter() {
        rig.limit(10);
        rig.device.rules.put(rig.copyOf(1), FakeSwitch.withoutMeter(rig.copyOf(1)));
        rig.runPolled(5_000);

        assertThat(rig.held(1)).isEqualTo(10);
    }

    @Test
    void givesUpOnASwitchThatDropsTheMeterFromEachRule() {
        rig.device.stripsMeters = true;
        rig.limit(10);

        assertThat(rig.state(1).phase()).isEqualTo(BLOCKED);
        assertThat(rig.state(1).reason()).isEqualTo("the switch holds its rule without its meter");
        assertThat(rig.ownRules()).isZero();
    }

    @Test
    void aRestartedSwitchGetsItsLimitsBackWithoutAPoll() {
        rig.limit(99, 20);
        rig.want(10, 20);
        rig.run(0);
        restartSwitch();
        rig.run(500);

        assertThat(List.of(rig.held(1), rig.held(2))).containsExactly(10.0, 20.0);
        assertThat(rig.warnings()).isEmpty();
        assertThat(rig.device.meters).hasSize(2);
    }

    @Test
    void aStalledSwitchIsReportedAndCatchesUp() {
        rig.limit(10);
        rig.device.stall();
        rig.install(2);
        rig.want(5, 5);
        rig.run(5_000);
        assertThat(rig.report().warnings()).singleElement().asString().contains("does not answer");
        rig.run(MeterDiff.CONFIRM_MILLIS - 4_000);
        assertThat(rig.state(2).reason()).contains("did not confirm");

        rig.device.resume();
        rig.runPolled(5_000);
        assertThat(List.of(rig.held(1), rig.held(2))).containsOnly(5.0);
        assertThat(rig.device.meters).hasSize(2);
        assertThat(rig.report().warnings()).isEmpty();
    }

    @Test
    void aFailingMeterStoreCostsNoFlowItsLimit() {
        rig.limit(10);
        rig.onos.meters.failing = true;
        rig.want(5);
        rig.run(2 * AUDIT);
        assertThat(rig.held(1)).isEqualTo(5);
        assertThat(rig.warnings()).singleElement().asString().contains("the meter store timed out");

        rig.onos.meters.failing = false;
        rig.run(3_000);
        assertThat(rig.storedLimits()).containsExactly(5.0);
        assertThat(rig.warnings()).isEmpty();
    }

    @Test
    void aLimitChangesAndIsStoredAlthoughTheStoreForgotTheSwitchsFeatures() {
        rig.limit(10);
        rig.onos.poll();
        rig.onos.meters.featureless = true;
        rig.want(5);
        rig.run(5_000);

        assertThat(rig.held(1)).isEqualTo(5);
        assertThat(rig.onos.meters.getAllMeters()).flatExtracting(Meter::bands).singleElement()
                .satisfies(band -> assertThat(band.rate()).isEqualTo(5_000));
    }

    @Test
    void survivesAnExceptionInAPass() {
        rig.limit(10, 10);
        rig.withdraw(2);
        rig.onos.rules.failing = true;
        rig.run(5_000);
        assertThat(rig.report().warnings()).singleElement().asString().contains("the rule store is down");

        rig.onos.rules.failing = false;
        rig.run(5_000);
        assertThat(rig.ownRules()).isEqualTo(1);
        assertThat(rig.device.meters).containsOnlyKeys(1L);
        assertThat(rig.report().warnings()).isEmpty();
    }

    private void restartSwitch() {
        rig.onos.setOnline(rig.device, false);
        rig.run(1_000);
        assertThat(rig.reports()).isEmpty();
        assertThat(rig.warnings()).singleElement().asString().contains(DEVICE + " is offline");
        rig.device.meters.clear();
        rig.device.rules.clear();
        rig.onos.setOnline(rig.device, true);
        rig.onos.pollRules();
    }
}
