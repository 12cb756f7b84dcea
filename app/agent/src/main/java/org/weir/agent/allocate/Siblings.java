package org.weir.agent.allocate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.weir.solver.Utility;
import org.weir.solver.utility.BandwidthFunction;

/**
 * The members of one group on one arc. As the fair share falls, each gives way by its weight or steps, from its rate
 * down to its guarantee. Their sum is a broken line, which is drawn once and then answers for each in log time.
 */
final class Siblings {
    private final List<Bend> bends = new ArrayList<>(List.of(new Bend(0, 0)));
    private double least;
    private double load;
    private double room;

    /** Takes a log or steps utility. */
    void add(Utility utility, double guarantee, double rate) {
        BandwidthFunction function = (BandwidthFunction) utility.function();
        least += guarantee;
        load += rate;
        for (double from = guarantee; from < rate; from = function.stepEndAfter(from)) {
            double weight = function.weightFrom(from);
            bends.add(new Bend(function.shareAt(from), weight));
            bends.add(new Bend(function.shareAt(Math.min(rate, function.stepEndAfter(from))), -weight));
        }
    }

    double least() {
        return least;
    }

    double load() {
        return load;
    }

    /** Says how much the members may have together, once all are added. */
    void divide(double together) {
        room = together;
        bends.sort(Comparator.comparingDouble(bend -> bend.fairShare));
        Bend last = new Bend(0, 0);
        last.sum = least;
        for (Bend bend : bends) {
            bend.sum = last.sum + last.slope * (bend.fairShare - last.fairShare);
            bend.slope = Math.max(0, last.slope + bend.turn);
            last = bend;
        }
        last.slope = 0;
    }

    /** Returns what a member that now has a rate would get if it alone wanted more. */
    double shareIfHungry(Utility utility, double rate) {
        BandwidthFunction function = (BandwidthFunction) utility.function();
        Bend from = lastThatFits(utility, rate);
        double share = Math.max(rate, utility.rateAt(1 / from.fairShare));
        while (true) {
            double left = room - from.sum - from.slope * (function.shareAt(share) - from.fairShare) - (share - rate);
            double end = share + Math.max(0, left) / (1 + from.slope / function.weightFrom(share));
            if (end <= function.stepEndAfter(share)) {
                return end;
            }
            share = function.stepEndAfter(share);
        }
    }

    private Bend lastThatFits(Utility utility, double rate) {
        int fits = 0;
        int tooHigh = bends.size();
        while (tooHigh - fits > 1) {
            int middle = (fits + tooHigh) >>> 1;
            Bend bend = bends.get(middle);
            if (bend.sum + Math.max(0, utility.rateAt(1 / bend.fairShare) - rate) <= room) {
                fits = middle;
            } else {
                tooHigh = middle;
            }
        }
        return bends.get(fits);
    }

    /** A fair share at which the line's slope turns, with the members' sum there and the slope from there on. */
    private static final class Bend {
        private final double fairShare;
        private final double turn;
        private double sum;
        private double slope;

        private Bend(double fairShare, double turn) {
            this.fairShare = fairShare;
            this.turn = turn;
        }
    }
}
