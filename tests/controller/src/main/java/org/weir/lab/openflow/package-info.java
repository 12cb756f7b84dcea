/**
 * OpenFlow 1.3 providers over ONOS's own OpenFlow controller. They keep the awkward behaviours of an ONOS release's
 * providers on purpose: a test that passes on kinder ones proves nothing.
 */
package org.weir.lab.openflow;
