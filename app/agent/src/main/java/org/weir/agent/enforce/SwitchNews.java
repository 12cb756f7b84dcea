package org.weir.agent.enforce;

/** How the tables of one switch tell its reconciler what they have learnt. */
interface SwitchNews {

    /** Something is not as the last pass left it. */
    void changed();

    /** A write failed, and its flow goes on as before. */
    void failed();

    /** A flow's meter or rule was turned down, so the flow must back off. */
    void refused(FlowState flow, String reason);
}
