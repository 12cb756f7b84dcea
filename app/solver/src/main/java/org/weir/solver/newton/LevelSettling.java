package org.weir.solver.newton;

import org.jspecify.annotations.Nullable;
import org.weir.solver.kernel.Allocation;
import org.weir.solver.kernel.Block;
import org.weir.solver.kernel.Certificate;
import org.weir.solver.kernel.Run;

/**
 * Goes on from a small gap until the level's price is so well known that every rate is right: until the settled rates
 * at a price that is too low and at one that is too high agree.
 */
final class LevelSettling {
    private static final double AGREEMENT = 1e-4;
    /** A non-reliability within this share of the level cannot be told from it. */
    private static final double ROUNDING = 1e-14;
    private static final int MAX_PRICES = 150;
    /** Doubles of 0 or more are ordered as their bits are, and so many of those lie between a price and twice it. */
    private static final long DOUBLING = 1L << 52;
    private static final double CHEAPEST = 1e-100;
    private static final double DEAREST = 1e100;

    private final Run run;
    private final ProximalNewton newton;
    private final double level;
    private final End over = new End();
    private final End under = new End();
    private long stride = DOUBLING >> 16;

    LevelSettling(Run run, ProximalNewton newton) {
        this.run = run;
        this.newton = newton;
        level = run.problem.level;
    }

    /** Returns whether the rates became right. */
    boolean settle() {
        double price = run.certificate.levelPrice();
        End former = over;
        for (int tried = 0; tried < MAX_PRICES; tried++) {
            newton.reprice(price);
            if (!newton.settling.settleToRounding()) {
                return false;
            }
            Allocation latest = present();
            double surplus = latest.nonReliability - level;
            if (Math.abs(surplus) <= ROUNDING * level || (surplus < 0 && price == 0) || run.guarantees.levelSpent) {
                return newton.adopt(newton.inner.point.loads);
            }
            End end = surplus > 0 ? over : under;
            if (end == former) {
                // The Illinois rule: an end that stays counts for less, or it might stay for ever.
                (end == over ? under : over).surplus /= 2;
            }
            end.allocation = latest;
            end.price = price;
            end.surplus = surplus;
            former = end;
            if (over.allocation == null || under.allocation == null) {
                price = gallop(price, surplus > 0);
                continue;
            }
            boolean narrowest = under.price - over.price <= Math.max(ROUNDING * under.price, CHEAPEST);
            if (narrowest || agree(over.allocation, under.allocation)) {
                boolean adopted = newton.adopt(LevelSearch.blend(run, under.allocation, over.allocation));
                if (adopted || narrowest) {
                    return adopted;
                }
            }
            price = between(tried);
        }
        return false;
    }

    private Allocation present() {
        Certificate alone = new Certificate(run.problem, run.flows, run.guarantees, 0, Double.POSITIVE_INFINITY);
        alone.offer(newton.inner.point.loads, newton.inner.point.prices, newton.inner.arcs, Certificate.NEVER);
        return alone.best();
    }

    private double gallop(double price, boolean up) {
        stride = Math.min(16 * stride, 64 * DOUBLING);
        if (!up && stride > DOUBLING) {
            return 0;
        }
        long bits = Double.doubleToLongBits(Math.max(CHEAPEST, price)) + (up ? stride : -stride);
        return Math.min(DEAREST, Double.longBitsToDouble(bits));
    }

    private double between(int tried) {
        long low = Double.doubleToLongBits(Math.max(CHEAPEST / 2, over.price));
        long width = Double.doubleToLongBits(under.price) - low;
        double share = width > DOUBLING || tried % 4 == 0 ? 0.5 : over.surplus / (over.surplus - under.surplus);
        return Double.longBitsToDouble(low + Math.max(1, Math.min(width - 1, (long) (share * width))));
    }

    private boolean agree(Allocation one, Allocation other) {
        for (Block block : run.flows.blocks) {
            for (int j = 0; j < block.count; j++) {
                double rate = one.rates(block)[j];
                if (Math.abs(other.rates(block)[j] - rate) > AGREEMENT * rate
                        && run.problem.utility[block.flows[j]].sensitivity(rate) != Double.POSITIVE_INFINITY) {
                    return false;
                }
            }
        }
        return true;
    }

    /** One end of the bracket around the level's price. */
    private static final class End {
        private @Nullable Allocation allocation;
        private double price;
        /** The non-reliability beyond the level. */
        private double surplus;
    }
}
