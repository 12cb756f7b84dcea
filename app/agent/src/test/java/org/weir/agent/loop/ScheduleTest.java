package org.weir.agent.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Runs the schedule on a clock that the test turns. */
class ScheduleTest {

    private final List<String> cycles = new ArrayList<>();
    private final TreeMap<Long, FutureTask<?>> due = new TreeMap<>();
    private long now;
    private Duration period = Duration.ofSeconds(5);
    private Runnable duringCycle = () -> { };
    private final Schedule schedule = new Schedule(executor(), () -> period, trigger -> {
        cycles.add(trigger + "@" + TimeUnit.NANOSECONDS.toMillis(now));
        duringCycle.run();
    }, () -> now);

    @Test
    void aCycleFollowsAChangeSoonAndThenEachPeriod() {
        schedule.wake();
        runUntil(11_000);

        assertThat(cycles).containsExactly("change@50", "period@5050", "period@10050");
    }

    @Test
    void aStormOfChangesCostsFewCyclesAndTheLastIsNotLost() {
        for (int millis = 0; millis <= 500; millis++) {
            runUntil(millis);
            schedule.wake();
        }
        runUntil(2000);

        assertThat(cycles).containsExactly("change@50", "change@250", "change@450", "change@650");
    }

    @Test
    void aChangeDuringACycleCausesAnother() {
        duringCycle = () -> {
            duringCycle = () -> { };
            schedule.wake();
        };
        schedule.wake();
        runUntil(1000);

        assertThat(cycles).containsExactly("change@50", "change@250");
    }

    @Test
    void aCycleThatHangsIsOverdueUntilItEnds() {
        List<Duration> seen = new ArrayList<>();
        duringCycle = () -> {
            duringCycle = () -> { };
            now += TimeUnit.SECONDS.toNanos(30);
            seen.add(schedule.overdue());
        };
        schedule.wake();
        runUntil(31_000);

        assertThat(seen).containsExactly(Duration.ofSeconds(30));
        assertThat(schedule.overdue()).isNegative();
    }

    @Test
    void aNewPeriodTakesEffectAtOnceAndStoppingEndsAll() {
        schedule.wake();
        runUntil(1000);
        period = Duration.ofSeconds(1);
        schedule.wake();
        runUntil(2500);
        schedule.stop();
        schedule.wake();
        runUntil(9000);

        assertThat(cycles).containsExactly("change@50", "change@1050", "period@2050");
    }

    @Test
    void trafficGetsACycleAtOnceButOnlyAFifthOfTheThreadAndDoesNotDelayThePeriod() {
        duringCycle = () -> now += TimeUnit.MILLISECONDS.toNanos(100);
        runUntil(1000);
        schedule.wakeForTraffic();
        runUntil(1200);
        schedule.wakeForTraffic();
        runUntil(7000);

        assertThat(cycles).containsExactly("traffic@1000", "traffic@1500", "period@5000");
    }

    private void runUntil(long millis) {
        long end = TimeUnit.MILLISECONDS.toNanos(millis);
        while (!due.isEmpty() && due.firstKey() <= end) {
            now = due.firstKey();
            due.pollFirstEntry().getValue().run();
        }
        now = end;
    }

    private ScheduledExecutorService executor() {
        return mock(ScheduledExecutorService.class, call -> {
            var task = new FutureTask<>(call.getArgument(0), null);
            due.put(now + call.<Long>getArgument(1), task);
            return mock(ScheduledFuture.class, cancel -> task.cancel(false));
        });
    }
}
