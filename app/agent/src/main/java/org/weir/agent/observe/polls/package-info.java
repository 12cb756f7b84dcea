/** Measures flows and arcs from the statistics that ONOS polls every few seconds. */
package org.weir.agent.observe.polls;
