package org.onosproject.provider.of.flow.impl;

/** Lends the name under which an ONOS release lists the flow provider's settings: ONOS names them after a class. */
public interface OpenFlowRuleProvider {
}
