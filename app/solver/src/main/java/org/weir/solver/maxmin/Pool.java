package org.weir.solver.maxmin;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The members of one group, or of the root, and the fair share that they have reached. Each pool keeps its events by
 * its own fair share, which is geared to its parent's, so an event touches only the pools above it.
 */
final class Pool {
    /** How far the bound on a gear is set above the gear, so that arcs need not hear of every change. */
    final double headroom;

    private final @Nullable GroupMember owner;
    private final List<Member> members = new ArrayList<>();
    private Member[] growing = {};
    private int growingCount;
    private int stoppedCount;
    private Agenda events = new Agenda(new double[0]);
    /** The growing members' weights, and what rounding took from that sum: a light one may outlast a heavy one. */
    private double weights;
    private double lostWeights;

    /** The fair share, as it was when the parent's was parentShare. */
    private double share;
    private double parentShare;
    /** How fast the fair share rises with the parent's, and the most that the arcs have been told to expect. */
    private double gear;
    private double gearBound;
    private final Reading reading = new Reading();

    Pool(@Nullable GroupMember owner, double headroom) {
        this.owner = owner;
        this.headroom = headroom;
    }

    void add(Member member) {
        member.place = members.size();
        members.add(member);
    }

    /** Makes the pool ready once the whole tree is planted. */
    void open() {
        growing = new Member[members.size()];
        double[] times = new double[members.size()];
        for (Member member : members) {
            member.open();
            reweigh(member, 0);
            times[member.place] = member.nextEvent();
        }
        events = new Agenda(times);
        gear = presentGear();
        gearBound = headroom * gear;
    }

    double share() {
        return owner == null ? share : share + gear * Math.max(0, owner.parent.share() - parentShare);
    }

    /** Returns where the pool stands. It is worked out only once for each moment. */
    Reading read(int moment) {
        if (reading.moment != moment) {
            reading.moment = moment;
            reading.share = share;
            if (owner != null) {
                Reading above = owner.parent.read(moment);
                reading.share += gear * Math.max(0, above.share - parentShare);
                reading.speed = gear * above.speed;
                reading.speedBound = gearBound * above.speedBound;
            }
        }
        return reading;
    }

    /** Returns a speed that the pool will not exceed without a warning to the arcs. */
    double speedBound() {
        return owner == null ? 1 : gearBound * owner.parent.speedBound();
    }

    boolean isSpent() {
        return stoppedCount == members.size();
    }

    double nextEvent() {
        return events.firstTime();
    }

    /** Returns the parent's fair share at the next event. If all members wait, the lowest need wait no longer. */
    double nextEventForParent() {
        return growingCount == 0 ? parentShare : parentShare + Math.max(0, nextEvent() - share) / gear;
    }

    /** Raises the root's fair share, no further than its next event. */
    void raiseTo(double rootShare) {
        share = rootShare;
    }

    /** Brings the fair share up to date with the parent's, as it must be before the gear changes. */
    void follow(double presentParentShare) {
        // The gear magnifies the rounding in the parent's share, and a heavy member would gain by any overshoot.
        share = Math.max(share, Math.min(nextEvent(), share + gear * Math.max(0, presentParentShare - parentShare)));
        parentShare = presentParentShare;
    }

    /** Brings this pool and all above it up to date, and returns its fair share. */
    double catchUp() {
        if (owner != null) {
            follow(owner.parent.catchUp());
        }
        return share;
    }

    /** Moves on to the next event and lets it happen. */
    void happen() {
        Member member = members.get(events.first());
        double before = member.weight;
        share = Math.max(share, nextEvent());
        member.happen(share);
        note(member, before);
    }

    /** Takes note of a change that came from outside the tree, here and in all pools above. They must be up to date. */
    void noteUpward(Member member, double weightBefore) {
        note(member, weightBefore);
        if (owner != null) {
            double before = owner.weight;
            owner.stopIfSpent(parentShare);
            owner.parent.noteUpward(owner, before);
        }
    }

    void stopAllFor(int group) {
        for (Member member : members) {
            if (!member.stopped) {
                member.stopFor(group, share);
            }
        }
    }

    void changeGear() {
        gear = presentGear();
        if (gear > gearBound) {
            warnArcs((headroom * gear - gearBound) * Objects.requireNonNull(owner).parent.speedBound());
            gearBound = headroom * gear;
        } else if (headroom * headroom * gear < gearBound) {
            gearBound = headroom * gear;
        }
    }

    /** Warns the arcs below that the parent's fair share may rise so much faster. */
    void passOnWarning(double faster) {
        warnArcs(faster * gearBound);
    }

    private void warnArcs(double faster) {
        for (int i = 0; i < growingCount; i++) {
            growing[i].warnArcs(faster);
        }
    }

    private double presentGear() {
        return owner == null || growingCount == 0 ? 0 : owner.weight / (weights + lostWeights);
    }

    private void note(Member member, double weightBefore) {
        events.set(member.place, member.nextEvent());
        stoppedCount += member.stopped ? 1 : 0;
        if (member.weight != weightBefore) {
            reweigh(member, weightBefore);
            changeGear();
        }
    }

    private void reweigh(Member member, double before) {
        addWeight(member.weight);
        addWeight(-before);
        if (before == 0 && member.weight > 0) {
            member.growingPlace = growingCount;
            growing[growingCount++] = member;
        } else if (before > 0 && member.weight == 0) {
            Member last = growing[--growingCount];
            last.growingPlace = member.growingPlace;
            growing[last.growingPlace] = last;
        }
    }

    private void addWeight(double weight) {
        double sum = weights + weight;
        lostWeights += Math.abs(weights) >= Math.abs(weight) ? weights - sum + weight : weight - sum + weights;
        weights = sum;
    }

    /** A pool's fair share at one moment, how fast it rises with the root's, and the bound on that. */
    static final class Reading {
        double share;
        double speed = 1;
        double speedBound = 1;
        private int moment = -1;
    }
}
