package org.weir.agent.estimate;

/** A simulated source. Amounts are in megabits. */
abstract class Sender {
    final SimulatedFlow flow;
    double wants;
    double sent;
    double delivered;

    Sender(SimulatedFlow flow) {
        this.flow = flow;
    }

    abstract void send(double now, double step);

    /** Returns how long the packet waits in queues, or NaN if it is lost. */
    double sendPacket(double now) {
        double delay = flow.carry(now);
        sent += Simulation.PACKET;
        delivered += Double.isNaN(delay) ? 0 : Simulation.PACKET;
        return delay;
    }
}
