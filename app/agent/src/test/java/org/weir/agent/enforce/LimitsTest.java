package org.weir.agent.enforce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.agent.model.MeterState.Phase.METERED;
import static org.weir.agent.model.MeterState.Phase.PENDING;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.onosproject.net.meter.Meter;
import org.weir.agent.enforce.meter.MeterSetting;
import org.weir.agent.model.Limit;
import org.weir.agent.model.Settings;

/** Setting, changing and lifting limits on a healthy switch. */
class LimitsTest {

    private final Rig rig = new Rig();

    @Test
    void limitsANewFlowWithoutWaitingForAPoll() {
        rig.install(1);
        CompletableFuture<Void> issued = rig.want(10);
        rig.run(100);

        assertThat(issued).isCompleted();
        assertThat(rig.held(1)).isEqualTo(10);
        assertThat(rig.state(1).phase()).isEqualTo(METERED);
        assertThat(rig.state(1).limit()).isEqualTo(10);
        assertThat(rig.copyOf(1).treatment()).isEqualTo(rig.ruleOf(1).treatment());
    }

    @Test
    void sendsNoRuleBeforeTheSwitchHasItsMeter() {
        rig.onos.meters.late = true;
        rig.install(1);
        rig.device.log.clear();
        rig.want(10);
        rig.run(4_000);
        assertThat(rig.device.log).isEmpty();
        assertThat(rig.state(1).phase()).isEqualTo(PENDING);

        rig.onos.poll();
        rig.run(2_100);
        assertThat(rig.device.log).containsExactly("add meter 1", "add rule 1");
    }

    @Test
    void givesEqualLimitsAMeterEach() {
        rig.limit(10, 10);

        assertThat(rig.meterOf(1)).isNotEqualTo(rig.meterOf(2));
    }

    @Test
    void changesInPlaceOnTheSwitchAndInTheStore() {
        rig.limit(10);
        rig.want(4);
        rig.run(0);

        assertThat(rig.device.log).containsExactly("change meter 1");
        assertThat(rig.held(1)).isEqualTo(4);
        assertThat(rig.state(1).phase()).isEqualTo(METERED);

        rig.run(3_000);
        Meter stored = rig.onos.meters.getAllMeters().iterator().next();
        assertThat(MeterSetting.of(stored).limit()).isEqualTo(4);
        assertThat(stored.referenceCount()).isEqualTo(1);
    }

    @Test
    void ratesThatKeepChangingReachTheSwitchAtOnceAndNeverTheStore() {
        rig.limit(10);
        int stored = rig.onos.meters.storeWrites;
        for (int tick = 1; tick <= 300; tick++) {
            rig.storeStalled = tick > 100;
            rig.want(10 + tick);
            rig.run(0);
            assertThat(rig.held(1)).isEqualTo(10 + tick);
            rig.run(200);
        }

        assertThat(rig.onos.meters.storeWrites).isEqualTo(stored);
    }

    @Test
    void storesAMeterNoMoreOftenThanOnosPollsIt() {
        rig.limit(10);
        int stored = rig.onos.meters.storeWrites;
        for (int step = 1; step <= 15; step++) {
            rig.want(10 + step);
            rig.run(4_000);
        }

        assertThat(rig.onos.meters.storeWrites - stored).isBetween(4, 6);
    }

    @Test
    void aLimitsOwnBurstWinsOverTheSettingAndIsAWriteByItself() {
        rig.limit(100);
        rig.want(List.of(new Limit.Builder().flowId("f1").rate(100).burstMillis(1).build()));
        rig.run(0);

        assertThat(rig.device.meters).containsExactly(Map.entry(1L, new MeterSetting(100_000, 1_000)));
    }

    @Test
    void namesTheFlowOfEachMeterThatHasItsRule() {
        rig.limit(10, 10);
        rig.onos.meters.late = true;
        rig.install(3);
        rig.want(5, 0, 5);
        rig.run(100);

        assertThat(rig.flowsByMeter()).isEqualTo(Map.of(1L, "f1"));
    }

    @Test
    void furtherBandsOfOtherMetersTakeRoom() {
        for (int i = 0; i < 7; i++) {
            rig.addForeignMeter(8);
        }
        rig.limit(5);

        assertThat(rig.report().meterRoom()).isEqualTo(1_169 - 7 * (40 + 8 * 16) / 56);
    }

    @Test
    void storesAnEarlyChangeOnceOnosHasSeenTheMeter() {
        rig.install(1);
        rig.want(10);
        rig.run(100);
        rig.want(4);
        rig.run(0);
        assertThat(rig.held(1)).isEqualTo(4);

        rig.runPolled(5_000);
        assertThat(rig.onos.meters.getAllMeters()).extracting(MeterSetting::of).extracting(MeterSetting::limit)
                .containsExactly(4.0);
        assertThat(rig.sent("add meter")).isEqualTo(1);
    }

    @Test
    void decreasesBeforeItIncreasesOrLifts() {
        rig.limit(10, 10, 10, 10);
        rig.want(15, 0, 5, 2);
        rig.run(100);

        assertThat(rig.device.log).containsExactly(
                "change meter 3", "change meter 4", "change meter 1", "delete rule 2", "delete meter 2");
    }

    @Test
    void pacesWritesMostImportantFirst() {
        rig.limit(rates(40, 10));
        rig.configure(new Settings.Builder().writesPerSecond(10).build());
        CompletableFuture<Void> issued = rig.want(rates(40, 5));
        rig.run(1_000);

        assertThat(issued).isCompleted();
        assertThat(rig.sent("change meter")).isEqualTo(20);
        assertThat(rig.held(20)).isEqualTo(5);
        assertThat(rig.state(21).phase()).isEqualTo(PENDING);
        rig.run(2_100);
        assertThat(rig.held(40)).isEqualTo(5);
    }

    @Test
    void anEndlessStreamOfDecreasesDoesNotStarveAnIncrease() {
        rig.limit(rates(40, 100));
        rig.configure(new Settings.Builder().writesPerSecond(10).build());
        for (int second = 1; second <= 35; second++) {
            double[] rates = rates(40, 100 - second);
            rates[39] = 200;
            rig.want(rates);
            rig.run(1_000);
        }

        assertThat(rig.held(40)).isEqualTo(200);
    }

    @Test
    void onlyReadsWhileNothingChanges() {
        rig.limit(10, 20);
        int readings = rig.onos.readings;
        int changes = rig.changes;
        Object report = rig.report();
        for (int cycle = 0; cycle < 12; cycle++) {
            rig.want(10, 20);
            rig.runPolled(5_000);
        }

        assertThat(rig.device.log).isEmpty();
        assertThat(rig.onos.readings - readings).isBetween(12, 16);
        assertThat(rig.changes).isEqualTo(changes);
        assertThat(rig.report()).isSameAs(report);
    }

    @Test
    void aNewBurstSettingReachesTheMeters() {
        rig.limit(10);
        rig.configure(new Settings.Builder().burst(Duration.ofMillis(100)).build());
        rig.run(0);

        assertThat(rig.device.meters).containsExactly(Map.entry(1L, new MeterSetting(10_000, 1_000)));
    }

    @Test
    void aShortBurstStillLeavesABucketThatRefills() {
        long burst = 1;

        assertThat(MeterSetting.of(3333.333, burst)).isEqualTo(new MeterSetting(3_333_333, 33_334));
        assertThat(MeterSetting.of(530.001, burst)).isEqualTo(new MeterSetting(530_001, 5_301));
        assertThat(MeterSetting.of(1e12, burst)).isEqualTo(new MeterSetting(Integer.MAX_VALUE, 4_294_967));
    }

    @Test
    void boundsRateAndBurst() {
        long burst = 500;

        assertThat(MeterSetting.of(1e12, Long.MAX_VALUE)).isEqualTo(new MeterSetting(Integer.MAX_VALUE, 4_294_967));
        assertThat(MeterSetting.of(4.35, burst)).isEqualTo(new MeterSetting(4_350, 2_175));
        assertThat(MeterSetting.of(1e-9, burst)).isEqualTo(new MeterSetting(1, 530));
        assertThat(MeterSetting.of(10_000, burst)).isEqualTo(new MeterSetting(10_000_000, 4_294_967));
        assertThat(MeterSetting.of(1e12, burst)).isEqualTo(new MeterSetting(Integer.MAX_VALUE, 4_294_967));
    }

    @Test
    void staysUnderTheCeilingWithOtherApplicationsMeters() {
        for (int i = 0; i < 1_166; i++) {
            rig.addForeignMeter();
        }
        rig.limit(5, 5, 5, 5);
        assertThat(rig.device.meters).hasSize(1_169);
        assertThat(rig.report().meterRoom()).isEqualTo(3);
        assertThat(rig.state(4).reason()).contains("no room");

        int changes = rig.changes;
        rig.addForeignMeter();
        rig.runPolled(5_000);
        assertThat(rig.device.meters).hasSize(1_169);
        assertThat(List.of(rig.held(1), rig.held(2), rig.held(3))).containsExactly(5.0, 5.0, 0.0);
        assertThat(rig.changes).isGreaterThan(changes);
    }

    @Test
    void removesManyMetersWithoutMakingOnosPoll() {
        rig.limit(rates(300, 1));
        rig.want();
        rig.run(4_000);

        assertThat(rig.device.meters).isEmpty();
        assertThat(rig.onos.meters.getAllMeters()).isEmpty();
        assertThat(rig.onos.meters.forcedPolls).isZero();
    }

    @Test
    void withoutAProviderReplacesMetersSlowlyAndWithNoGap() {
        rig.onos.offersProvider = false;
        rig.limit(rates(20, 10));
        rig.want(rates(20, 5));
        for (int step = 0; step < 150; step++) {
            rig.run(100);
            assertThat(rig.device.meteredRules()).isEqualTo(20);
            assertThat(rig.sent("add meter")).isLessThanOrEqualTo(10 + step / 4);
        }

        assertThat(rig.device.meters.values()).hasSize(20).allMatch(setting -> setting.limit() == 5);
        assertThat(rig.report().warnings()).singleElement().asString().contains("in place");
    }

    @Test
    void replacesMetersOnAFullSwitch() {
        rig.onos.offersProvider = false;
        rig.device.maxMeters = 3;
        rig.limit(10, 10, 10);
        rig.want(5, 5, 5);
        rig.runPolled(10_000);

        assertThat(List.of(rig.held(1), rig.held(2), rig.held(3))).containsOnly(5.0);
    }

    @Test
    void withoutAChannelWaitsForThePollAndThenWritesTheRateOnce() {
        rig.onos.offersChannel = false;
        rig.install(1);
        rig.device.log.clear();
        rig.want(10);
        rig.runPolled(60_000);

        assertThat(rig.device.log).containsExactly("add meter 1", "change meter 1", "add rule 1");
        assertThat(rig.state(1).phase()).isEqualTo(METERED);
    }

    private static double[] rates(int flows, double rate) {
        double[] rates = new double[flows];
        Arrays.fill(rates, rate);
        return rates;
    }
}
