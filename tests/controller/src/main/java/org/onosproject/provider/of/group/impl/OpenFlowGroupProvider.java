package org.onosproject.provider.of.group.impl;

/** Lends the name under which an ONOS release lists the group provider's settings: ONOS names them after a class. */
public interface OpenFlowGroupProvider {
}
