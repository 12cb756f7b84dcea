/** Turns byte counters into rates: those that ONOS polls, and those that Weir reads from the switches itself. */
package org.weir.agent.observe.counters;
