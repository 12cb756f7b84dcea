/** Finds each arc's capacity in ONOS's configuration and port speeds, and what is wrong with that configuration. */
package org.weir.agent.observe.capacity;
