package org.weir.solver.maxmin;

import org.weir.solver.utility.BandwidthFunction;

/** A group as a member of its parent. It hands all that it gains to a pool of its own members. */
final class GroupMember extends Member {
    final Pool pool;
    private final int group;

    GroupMember(Pool parent, BandwidthFunction function, double guarantee, double max, int group) {
        super(parent, function, guarantee, max);
        this.group = group;
        pool = new Pool(this, parent.headroom);
    }

    @Override
    void open() {
        pool.open();
    }

    @Override
    double nextEvent() {
        return weight > 0 ? Math.min(stepEnd(), pool.nextEventForParent()) : stepEnd();
    }

    @Override
    void happen(double share) {
        pool.follow(share);
        if (weight > 0 && pool.nextEventForParent() < stepEnd()) {
            pool.happen();
            stopIfSpent(share);
        } else if (takeStep()) {
            pool.changeGear();
        } else {
            stopFor(group, share);
        }
    }

    @Override
    void warnArcs(double faster) {
        pool.passOnWarning(faster);
    }

    @Override
    void stopFor(int capped, double share) {
        pool.follow(share);
        pool.stopAllFor(capped);
        stop(share, 0);
    }

    void stopIfSpent(double share) {
        if (pool.isSpent()) {
            stop(share, 0);
        }
    }
}
