package org.weir.lab.openflow;

/**
 * Holds back one switch's rule polls when an ONOS release would: during and for a while after a burst of rule changes,
 * and while the last poll is unanswered.
 */
final class PollBrake {
    private static final int HISTORY_SECONDS = 60;
    private static final int BURST_SECONDS = 2;
    private static final int CALM_SECONDS = 15;
    private static final double NEVER_A_BURST_PER_SECOND = 50;
    private static final double ALWAYS_A_BURST_PER_SECOND = 500;
    private static final int POLLS_TO_AWAIT_REPLY = 5;

    private final int[] changesBySecond = new int[HISTORY_SECONDS];
    private int second;
    private int pollsToSkip;
    private boolean paused;

    synchronized void recordChanges(int count) {
        changesBySecond[second % HISTORY_SECONDS] += count;
    }

    /** Ends the present second. */
    synchronized void tick() {
        if (inBurst()) {
            paused = true;
        } else if (rate(CALM_SECONDS) < rate(HISTORY_SECONDS)) {
            paused = false;
        }
        second++;
        changesBySecond[second % HISTORY_SECONDS] = 0;
    }

    /** Whether a poll that is due may be sent. If so, its reply is awaited. */
    synchronized boolean admitPoll() {
        if (pollsToSkip > 0) {
            pollsToSkip--;
            return false;
        }
        if (paused || inBurst()) {
            return false;
        }
        pollsToSkip = POLLS_TO_AWAIT_REPLY;
        return true;
    }

    synchronized void replied() {
        pollsToSkip = 0;
    }

    private boolean inBurst() {
        double threshold = Math.min(2 * rate(HISTORY_SECONDS), ALWAYS_A_BURST_PER_SECOND);
        return rate(BURST_SECONDS) > Math.max(threshold, NEVER_A_BURST_PER_SECOND);
    }

    private double rate(int seconds) {
        int known = Math.min(seconds, second + 1);
        double sum = 0;
        for (int age = 0; age < known; age++) {
            sum += changesBySecond[(second - age) % HISTORY_SECONDS];
        }
        return sum / known;
    }
}
