/** Reads the counters of meters and ports straight from the switches, and turns them into samples. */
package org.weir.agent.observe.counters;
