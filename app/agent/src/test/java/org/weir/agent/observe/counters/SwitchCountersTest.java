package org.weir.agent.observe.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.MeterSample;
import org.weir.agent.model.PortSample;
import org.weir.agent.model.Sample;

class SwitchCountersTest {

    private static final long MILLI = 1_000_000;
    /** The bytes that 1 Mbit/s carries in a millisecond. */
    private static final long MBIT = 125;
    private static final long METER = 7;

    private final SwitchCounters counters = new SwitchCounters(DeviceId.deviceId("of:1"), flow -> 9);
    private Map<Long, String> flows = Map.of(METER, "f");

    @Test
    void givesTheRatesBetweenTwoReadings() {
        assertThat(advance(reading(1000, 5, 5))).isNull();
        Sample sample = advance(reading(1200, 5 + 200 * 30 * MBIT, 5 + 200 * 20 * MBIT));

        assertThat(sample.spanMillis()).isEqualTo(200);
        assertThat(sample.meters()).isEqualTo(Map.of("f", MeterSample.of(30, 20, 9, 200)));
        assertThat(sample.ports()).isEqualTo(Map.of(1L, PortSample.of(2, 3)));
    }

    @Test
    void aRewrittenMeterIsMeasuredFromTheReadingAfterTheWrite() {
        advance(reading(1000, 10, 0));
        counters.written(METER, 9, 1040 * MILLI);
        counters.restart(METER, reading(1050, 100, 0));

        assertThat(advance(reading(1200, 100 + 150 * 30 * MBIT, 0)).meters())
                .containsEntry("f", MeterSample.of(30, 0, 9, 150));
    }

    @Test
    void tooShortASpanIsLeftOutAndCountsTowardTheNext() {
        advance(reading(1000, 10, 0));
        counters.written(METER, 9, 1170 * MILLI);
        counters.restart(METER, reading(1180, 0, 0));

        assertThat(advance(reading(1200, 20 * 8 * MBIT, 0)).meters()).isEmpty();
        assertThat(advance(reading(1400, 220 * 8 * MBIT, 0)).meters())
                .containsEntry("f", MeterSample.of(8, 0, 9, 220));
    }

    @Test
    void countersThatFellOrAreMissingGiveNoRate() {
        advance(reading(1000, 9000, 0));

        assertThat(advance(reading(1200, 8000, 0)).meters()).isEmpty();
        assertThat(advance(reading(1400, 8000 + 200 * MBIT, 0)).meters())
                .containsEntry("f", MeterSample.of(1, 0, 9, 200));
        assertThat(advance(reading(1600, -1, -1)).meters()).isEmpty();
        assertThat(advance(reading(1800, -1, -1)).meters()).isEmpty();
        assertThat(advance(reading(2000, 1L << 40, 0)).meters()).isEmpty();
    }

    @Test
    void aMeterThatPassesToAnotherFlowStartsAfresh() {
        advance(reading(1000, 0, 0));
        flows = Map.of(METER, "g");

        assertThat(advance(reading(1200, 9000, 0)).meters()).isEmpty();
        assertThat(advance(reading(1400, 9000, 0)).meters()).containsOnlyKeys("g");
    }

    @Test
    void theSwitchsClockCountsOnlyWhereItIsPlausible() {
        advance(reading(1000, 0, 0));
        CounterReading late = new CounterReading(1200 * MILLI, 1500 * MILLI,
                Map.of(METER, ByteCounts.ofMeter(210 * 4 * MBIT, 0, 1210 * MILLI)), Map.of());
        CounterReading coarse = new CounterReading(1750 * MILLI, 1750 * MILLI,
                Map.of(METER, ByteCounts.ofMeter(610 * 4 * MBIT, 0, 2000 * MILLI)), Map.of());

        assertThat(advance(late).meters()).containsEntry("f", MeterSample.of(4, 0, 9, 210));
        assertThat(advance(coarse).meters()).containsEntry("f", MeterSample.of(4, 0, 9, 400, 0.375));
    }

    @Test
    void aClockOfWholeSecondsNeverCountsAndTheSampleIsBlurredInstead() {
        advance(new CounterReading(1000 * MILLI, 1100 * MILLI,
                Map.of(METER, ByteCounts.ofMeter(0, 0, 1000 * MILLI)), Map.of()));
        CounterReading nearly = new CounterReading(1900 * MILLI, 2000 * MILLI,
                Map.of(METER, ByteCounts.ofMeter(900 * 4 * MBIT, 0, 2000 * MILLI)), Map.of());

        assertThat(advance(nearly).meters()).containsEntry("f", MeterSample.of(4, 0, 9, 900, 1.0 / 9));
    }

    /** A switch answers in order after any delay, and writes cross readings at random. */
    @Test
    void noWriteEverBendsARate() {
        Random random = new Random(1);
        long zeroedAt = 0;
        int judged = 0;
        for (long asked = 200; asked < 400_000; asked += 200) {
            long counted = asked + random.nextInt(60);
            boolean crossed = random.nextInt(4) == 0;
            boolean overtook = crossed && random.nextBoolean();
            long bytes = overtook ? 0 : (counted - zeroedAt) * 10 * MBIT;
            if (crossed) {
                counters.written(METER, 9, (asked + 1) * MILLI);
                zeroedAt = counted;
            }
            Sample sample = advance(delayed(asked, counted, bytes));
            if (sample != null && sample.meters().containsKey("f")) {
                assertThat(sample.meters().get("f").offered()).isCloseTo(10, withinPercentage(0.001));
                judged++;
            }
            if (random.nextBoolean()) {
                long written = asked + 61 + random.nextInt(70);
                counters.written(METER, 9, written * MILLI);
                zeroedAt = written + random.nextInt(60);
                counters.restart(METER, delayed(written + 1, zeroedAt + 1, 10 * MBIT));
            }
        }
        assertThat(judged).isGreaterThan(800);
    }

    private Sample advance(CounterReading reading) {
        return counters.advance(reading, flows, 0);
    }

    private static CounterReading delayed(long asked, long counted, long bytes) {
        return new CounterReading(asked * MILLI, (counted + 5) * MILLI,
                Map.of(METER, ByteCounts.ofMeter(bytes, 0, counted * MILLI)), Map.of());
    }

    private static CounterReading reading(long millis, long offered, long dropped) {
        long nanos = millis * MILLI;
        return new CounterReading(nanos, nanos, Map.of(METER, ByteCounts.ofMeter(offered, dropped, nanos)),
                Map.of(1L, ByteCounts.ofPort(millis * 3 * MBIT, millis * 2 * MBIT, nanos)));
    }
}
