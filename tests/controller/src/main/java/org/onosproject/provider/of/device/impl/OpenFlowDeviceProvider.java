package org.onosproject.provider.of.device.impl;

/** Lends the name under which an ONOS release lists the device provider's settings: ONOS names them after a class. */
public interface OpenFlowDeviceProvider {
}
