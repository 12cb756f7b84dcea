/**
 * An OpenFlow 1.3 switch for the faults that Open vSwitch does not have. It keeps rules, meters and counters but moves
 * no packets. All of it runs on one Netty thread.
 */
package org.weir.lab.faulty;
