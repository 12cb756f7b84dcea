package org.weir.lab.openflow;

/** Holds back one switch's rule polls after a rush of changes, and while the switch owes a reply. */
final class PollBrake {
    /** Changes in one second. ONOS's threshold moves between 50 and 500; the lab's stays in between. */
    private static final int RUSH = 150;
    private static final int CALM_SECONDS = 15;
    private static final int POLLS_TO_AWAIT_A_REPLY = 5;

    private int changesThisSecond;
    private int secondsToWait;
    private int pollsToWait;

    synchronized void recordChanges(int count) {
        changesThisSecond += count;
    }

    /** Ends a second. */
    synchronized void tick() {
        secondsToWait = changesThisSecond > RUSH ? CALM_SECONDS : Math.max(0, secondsToWait - 1);
        changesThisSecond = 0;
    }

    synchronized void replied() {
        pollsToWait = 0;
    }

    /** Tells whether the poll that is due may go out, and if so counts it as sent. */
    synchronized boolean admitPoll() {
        if (secondsToWait > 0) {
            return false;
        }
        boolean admitted = pollsToWait == 0;
        pollsToWait = admitted ? POLLS_TO_AWAIT_A_REPLY : pollsToWait - 1;
        return admitted;
    }
}
