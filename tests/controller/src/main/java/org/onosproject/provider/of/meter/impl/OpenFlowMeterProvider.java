package org.onosproject.provider.of.meter.impl;

/** Lends the name under which an ONOS release lists the meter provider's settings: ONOS names them after a class. */
public interface OpenFlowMeterProvider {
}
