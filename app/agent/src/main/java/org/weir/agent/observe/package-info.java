/** The first stage: turns what ONOS knows into an observation, and keeps it current from events. */
package org.weir.agent.observe;
