package org.weir.agent.allocate;

/** How the flows of one tier stand against each other, under one kind of fairness. */
interface Rivalry {

    Standing standing(int flow);

    /** What a flow's rivals would let it have. */
    final class Standing {
        /** Infinity if the flow has no bottleneck. */
        final double share;
        final int bottleneck;
        final double scarcityPrice;
        final double riskPrice;

        Standing(double share, int bottleneck, double scarcityPrice, double riskPrice) {
            this.share = share;
            this.bottleneck = bottleneck;
            this.scarcityPrice = scarcityPrice;
            this.riskPrice = riskPrice;
        }
    }
}
