package org.weir.agent.observe.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.google.common.base.Ticker;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.weir.agent.model.MeterSample;
import org.weir.agent.model.Sample;

class SamplerTest {

    private static final DeviceId SWITCH = DeviceId.deviceId("of:1");

    private final OneSwitch network = new OneSwitch();
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private final List<Sample> samples = new ArrayList<>();
    private Runnable tick;
    private Sampler sampler;
    private long nanos;

    @BeforeEach
    void start() {
        ScheduledExecutorService thread = mock(ScheduledExecutorService.class);
        doAnswer(call -> tasks.add(call.getArgument(0))).when(thread).execute(any());
        when(thread.scheduleAtFixedRate(any(), anyLong(), anyLong(), any())).thenAnswer(call -> {
            tick = call.getArgument(0);
            return null;
        });
        Ticker ticker = mock(Ticker.class);
        when(ticker.read()).thenAnswer(call -> nanos);
        sampler = new Sampler(network, thread, Clock.systemUTC(), ticker);
        sampler.start(samples::add);
    }

    @Test
    void readsAreSpentWhereTheyMatter() {
        assertThat(readingsIn(10)).isZero();
        network.linked = true;
        assertThat(readingsIn(10)).isEqualTo(10);
        network.linked = false;
        network.meters(1);
        assertThat(readingsIn(10)).isEqualTo(10);
        sampler.focus(Set.of(SWITCH));
        assertThat(readingsIn(10)).isEqualTo(50);
        network.mastered = Set.of();
        assertThat(readingsIn(10)).isZero();
    }

    @Test
    void aMeterThatDropsIsReadQuicklyUntilItStops() {
        network.meters(1);
        network.dropping = true;
        readingsIn(2);
        assertThat(readingsIn(10)).isEqualTo(50);
        network.dropping = false;
        readingsIn(2);
        assertThat(readingsIn(10)).isEqualTo(10);
    }

    @Test
    void aSwitchWithManyMetersStaysWithinItsBudget() {
        network.meters(1100);
        sampler.focus(Set.of(SWITCH));

        assertThat(readingsIn(12)).isEqualTo(10);
    }

    @Test
    void aModifyCostsNoSample() {
        network.meters(1);
        sampler.focus(Set.of(SWITCH));
        readingsIn(1);
        nanos += TimeUnit.MILLISECONDS.toNanos(50);
        network.zeroedAt = nanos;
        network.resets.meterWritten(SWITCH, 1, 6, true);
        nanos++;
        runTasks();
        samples.clear();
        readingsIn(1);

        assertThat(samples).hasSize(5).extracting(sample -> sample.meters().get("f1"))
                .containsOnly(MeterSample.of(8, 0, 6, 200));
    }

    @Test
    void noSampleSpansAReconnection() {
        network.meters(1);
        sampler.focus(Set.of(SWITCH));
        readingsIn(1);
        network.resets.switchTaken(SWITCH);
        runTasks();
        samples.clear();

        assertThat(readingsIn(1)).isEqualTo(5);
        assertThat(samples).hasSize(4);
    }

    @Test
    void aSilentSwitchIsAskedSeldomAndNamedUntilItAnswers() {
        sampler.focus(Set.of(SWITCH));
        network.answer = new CompletableFuture<>();
        assertThat(readingsIn(2)).isEqualTo(1);
        assertThat(sampler.warnings()).isEmpty();
        assertThat(readingsIn(13)).isEqualTo(1);
        assertThat(sampler.warnings()).containsExactly("Weir cannot read the counters of switch of:1 itself, and goes"
                + " by ONOS's slower polls: no answer comes");

        network.answer.complete(network.reading());
        network.answer = null;
        readingsIn(1);
        assertThat(sampler.warnings()).isEmpty();
    }

    @Test
    void aSwitchThatRefusesIsAskedOnceAMinute() {
        sampler.focus(Set.of(SWITCH));
        network.answer = CompletableFuture.failedFuture(new UnreadableException("it says no", true));

        assertThat(readingsIn(120)).isEqualTo(2);
        assertThat(samples).isEmpty();
        assertThat(sampler.warnings()).singleElement().asString().endsWith("it says no");
    }

    @Test
    void itLetsGoOfAChannelThatLeavesAndWhenItStops() {
        network.linked = true;
        readingsIn(1);
        network.active = false;
        readingsIn(5);
        assertThat(network.resets).isNull();
        assertThat(sampler.warnings()).singleElement().asString().endsWith("OpenFlow is not active");

        network.active = true;
        assertThat(readingsIn(1)).isEqualTo(1);
        sampler.stop();
        assertThat(readingsIn(2)).isZero();
        assertThat(network.resets).isNull();
    }

    private int readingsIn(int seconds) {
        network.readings = 0;
        for (int step = 0; step < 5 * seconds; step++) {
            nanos += TimeUnit.MILLISECONDS.toNanos(200);
            tick.run();
            runTasks();
        }
        return network.readings;
    }

    private void runTasks() {
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
    }

    /** Each of its meters is offered 8 Mbit/s. */
    private final class OneSwitch implements SampledSwitches, CounterChannel {
        private final Map<Long, String> flows = new HashMap<>();
        private Set<DeviceId> mastered = Set.of(SWITCH);
        private boolean linked;
        private boolean dropping;
        private boolean active = true;
        private long zeroedAt;
        private long dropped;
        private int readings;
        private CompletableFuture<CounterReading> answer;
        private ResetListener resets;

        void meters(int count) {
            LongStream.rangeClosed(1, count).forEach(id -> flows.put(id, "f" + id));
        }

        CounterReading reading() {
            dropped += dropping ? 1 : 0;
            Map<Long, ByteCounts> meters = new HashMap<>();
            flows.keySet().forEach(id -> meters.put(id, ByteCounts.ofMeter((nanos - zeroedAt) / 1000, dropped, nanos)));
            return new CounterReading(nanos, nanos, meters, Map.of());
        }

        @Override
        public Set<DeviceId> mastered() {
            return mastered;
        }

        @Override
        public boolean isLinked(DeviceId device) {
            return linked;
        }

        @Override
        public Map<Long, String> flowsByMeter(DeviceId device) {
            return flows;
        }

        @Override
        public double limit(DeviceId device, String flowId) {
            return 9;
        }

        @Override
        public CounterChannel channel() {
            return active ? this : null;
        }

        @Override
        public CompletableFuture<CounterReading> readCounters(DeviceId device, boolean withMeters) {
            readings++;
            return answer != null ? answer : CompletableFuture.completedFuture(reading());
        }

        @Override
        public CompletableFuture<CounterReading> readCountersOfMeter(DeviceId device, long meterId) {
            return CompletableFuture.completedFuture(reading());
        }

        @Override
        public void addResetListener(ResetListener listener) {
            resets = listener;
        }

        @Override
        public void removeResetListener(ResetListener listener) {
            resets = null;
        }
    }
}
