package org.weir.scale;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Ints;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.onosproject.net.intent.Intent;
import org.weir.api.Cycle;

/** The entry point of {@code tests/bench cycle [FLOWS]}: whole cycles on that many flows, and on a tenth of them. */
public final class CycleBenchmark {

    private static final int DEFAULT_FLOWS = 100_000;
    private static final int LEAST_FLOWS = 1_000;

    private CycleBenchmark() {
    }

    public static void main(String[] args) {
        Integer flows = args.length == 0 ? Integer.valueOf(DEFAULT_FLOWS) : Ints.tryParse(args[0]);
        if (args.length > 1 || flows == null || flows < LEAST_FLOWS) {
            System.err.println("usage: tests/bench cycle [FLOWS], with at least " + LEAST_FLOWS + " flows");
            System.exit(2);
            return;
        }
        Intent.bindIdGenerator(new AtomicLong()::incrementAndGet);
        System.out.println("  flows  metered  changed  cycle ms  solve ms  background ms  heap B/flow");
        // The small trial runs first, and long enough for the compiler to finish with the code of both.
        Trial small = report(new Trial(flows / 10, 30));
        Trial large = report(new Trial(flows, 6));
        double cycle = large.median(Cycle::cycleMillis);
        double solve = large.median(Cycle::solveMillis);
        System.out.println();
        ratio("cycle / solve", cycle / solve);
        ratio("background / solve", Quantiles.median().compute(large.backgroundMillis) / solve);
        ratio("cycle / cycle of a tenth", cycle / small.median(Cycle::cycleMillis));
    }

    private static Trial report(Trial trial) {
        System.out.printf(Locale.ROOT, "%7d %8d %8.0f %9.1f %9.1f %14.1f %12.0f  %s%n", trial.flows, trial.metered,
                trial.median(Cycle::metersChanged), trial.median(Cycle::cycleMillis), trial.median(Cycle::solveMillis),
                Quantiles.median().compute(trial.backgroundMillis), trial.heapBytesPerFlow,
                trial.cycles.stream().map(Cycle::status).distinct().collect(Collectors.joining(", ")));
        return trial;
    }

    private static void ratio(String what, double value) {
        System.out.printf(Locale.ROOT, "%-26s %6.2f%n", what, value);
    }
}
