package org.weir.agent.estimate;

import java.util.Random;

/** Sends at its rate whatever is lost. Like a real process it wakes unevenly, and catches up. */
final class UdpSender extends Sender {
    private static final double MEAN_SLEEP = 0.001;

    private final Random random;
    private double owed;
    private double wakesAt;

    UdpSender(SimulatedFlow flow, Random random) {
        super(flow);
        this.random = random;
    }

    @Override
    void send(double now, double step) {
        owed += wants * step;
        if (now >= wakesAt) {
            wakesAt = now - MEAN_SLEEP * Math.log(1 - random.nextDouble());
            for (; owed >= Simulation.PACKET; owed -= Simulation.PACKET) {
                sendPacket(now);
            }
        }
    }
}
